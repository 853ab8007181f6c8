#include "panel/key_dispatcher.hpp"

#include <algorithm>

#include "common/system/log.hpp"

namespace ch45x::panel {

KeyDispatcher::KeyDispatcher(loop::Loop& loop, std::string panel_name, Listeners listeners)
    : loop_(loop),
      panel_name_(std::move(panel_name)),
      listeners_(std::move(listeners)),
      router_({.broadcast = [this](const keypad::Event& event) { broadcast(event); },
               .send_to_holder = listeners_.on_key,
               .on_echo = listeners_.on_echo,
               .on_change = [this] { handle_router_change(); }}),
      router_timer_(loop, [this] { router_.advance(loop_.now()); }),
      uinput_retry_timer_(loop, [this] {
          open_uinput();
          listeners_.on_warning();
      }) {}

void KeyDispatcher::configure(const keypad::Layout& layout, const display::Geometry& geometry) {
    if (layout != router_.layout()) {
        uinput_.reset();
    }
    router_.configure(layout, geometry, loop_.now());
    open_uinput();
}

void KeyDispatcher::open_uinput() {
    const keypad::Layout& layout = router_.layout();
    uinput_retry_timer_.stop();
    try {
        if (!uinput_ &&
            std::ranges::any_of(layout.keys, [](const keypad::Key& key) { return key.input.has_value(); })) {
            uinput_.emplace(panel_name_, layout);
        }
        if (!std::exchange(warning_, "").empty() && uinput_) {
            log::info(fmt::format("{}: keys reach the input system now", panel_name_), {panel_name_});
        }
    } catch (const Error& error) {
        if (std::exchange(warning_, error.what()).empty()) {
            log::warning(fmt::format("{}: {}", panel_name_, warning_), {panel_name_});
        }
        uinput_retry_timer_.set_in(loop::retry_period);
    }
}

void KeyDispatcher::broadcast(const keypad::Event& event) {
    public_presses_ += event.action == Action::Press ? 1 : 0;
    listeners_.on_key(event, "");
    if (uinput_) {
        uinput_->send(event);
    }
    log::debug(fmt::format("{}: key {} {}", panel_name_, event.key.name, name_of(event.action, key_actions)),
               {panel_name_});
}

void KeyDispatcher::handle_router_change() {
    router_timer_.set_or_stop(router_.next_due());
    if (const std::string holder = router_.holder(); std::exchange(logged_holder_, holder) != holder) {
        log::debug(fmt::format("{}: the keypad is {}", panel_name_,
                               holder.empty() ? "free" : "grabbed by " + holder),
                   {panel_name_});
    }
}

}  // namespace ch45x::panel
