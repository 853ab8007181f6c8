#include "tests/model/light_reference.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ch45x::test {
namespace {

constexpr unsigned dark_after_seconds = 6;
constexpr unsigned wake_seconds = 4;
constexpr unsigned dim_percent = 25;

}  // namespace

// A test's clock starts at 01:00.
std::string LightReference::settings() {
    std::string toml = fmt::format("[display]\ndark_after_ms = {}000\n", dark_after_seconds);
    for (unsigned tens = 0; tens < 6; ++tens) {
        toml +=
            fmt::format("[[night]]\nfrom = '01:{0}2'\nto = '01:{0}7'\nbrightness = {1}\n", tens, dim_percent);
        toml += fmt::format("[[night]]\nfrom = '01:{0}4'\nto = '01:{0}6'\nbrightness = 0\nwake_ms = {1}000\n",
                            tens, wake_seconds);
        toml += fmt::format("[[night]]\nfrom = '01:{0}5'\nto = '01:{0}7'\nturns = false\n", tens);
    }
    return toml;
}

bool LightReference::is_between_minutes(unsigned from, unsigned to) const {
    const unsigned minute = now_ / 60 % 10;
    return minute >= from && minute < to;
}

void LightReference::update(LayerReference& layers) {
    if (std::exchange(layers.lights_the_panel, false)) {
        touch();
    }
    layers.hides_turns = is_between_minutes(5, 7);
    layers.update_turns(percent_with(layers.brightness_uncovered(), /*may_dim=*/false) > 0);
}

void LightReference::pass_one_second() {
    ++now_;
    std::erase_if(led_states_, [&](const LedSetting& state) { return state.end == now_; });
}

void LightReference::press_key() {
    last_key_ = now_;
    asleep = false;
    touch();
}

void LightReference::set_led(bool lit, unsigned lifetime, std::optional<unsigned> tied_client) {
    if (lifetime == 0 && !tied_client) {
        if (lit != led_states_.front().lit || lit != is_led_lit()) {
            touch();
        }
        led_states_ = {{lit}};
        return;
    }
    std::erase_if(led_states_, [&](const LedSetting& old) {
        return old.end || (lifetime == 0 && old.tied_client == tied_client);
    });
    led_states_.push_back({lit, lifetime == 0 ? std::nullopt : std::optional(now_ + lifetime), tied_client});
}

void LightReference::disconnect(unsigned client) {
    std::erase_if(led_states_, [&](const LedSetting& state) { return state.tied_client == client; });
}

unsigned LightReference::percent(const LayerReference& layers) const {
    return percent_with(layers.brightness_showing(), !layers.has_echo());
}

unsigned LightReference::percent_with(std::optional<unsigned> of_content, bool may_dim) const {
    if (!on || asleep || now_ >= last_touch_ + dark_after_seconds) {
        return 0;
    }
    unsigned usual = is_between_minutes(2, 7) ? std::min(brightness, dim_percent) : brightness;
    if (is_between_minutes(4, 6) && !(last_key_ && now_ < *last_key_ + wake_seconds)) {
        usual = 0;
    }
    return may_dim ? of_content.value_or(usual) : std::max(usual, of_content.value_or(0));
}

}  // namespace ch45x::test
