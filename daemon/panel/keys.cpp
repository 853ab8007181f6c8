#include "panel/keys.hpp"

#include "keypad/audience.hpp"
#include "loop/log.hpp"

namespace ch45x::panel {

Keys::Keys(loop::Loop& loop, std::string panel, Listeners listeners)
    : panel_(std::move(panel)),
      listeners_(std::move(listeners)),
      audience_(std::make_unique<keypad::Audience>(keypad::Audience::Outlets{
          .tell_everyone = [this](const keypad::Event& event) { tell_everyone(event); },
          .tell_holder = listeners_.on_key,
          .on_echo = listeners_.on_echo,
          .on_change = [this] { follow_audience(); }})),
      next_due_(loop, [this] { audience_->advance(loop::now()); }),
      next_uinput_try_(loop, [this] {
          open_uinput();
          listeners_.on_warning();
      }) {}

Keys::~Keys() = default;

void Keys::configure(const keypad::Layout& layout) {
    if (layout != audience_->layout()) {
        audience_->set_layout(layout, loop::now());
        uinput_.reset();
    }
    open_uinput();
}

void Keys::open_uinput() {
    const keypad::Layout& layout = audience_->layout();
    next_uinput_try_.stop();
    try {
        if (!uinput_ &&
            std::ranges::any_of(layout.keys, [](const keypad::Key& key) { return key.input.has_value(); })) {
            uinput_.emplace(panel_, layout);
        }
        if (!std::exchange(warning_, "").empty() && uinput_) {
            log::info(fmt::format("{}: keys reach the input system now", panel_), {panel_});
        }
    } catch (const Error& problem) {
        if (std::exchange(warning_, problem.what()).empty()) {
            log::warning(fmt::format("{}: {}", panel_, warning_), {panel_});
        }
        next_uinput_try_.set_in(loop::retry_period);
    }
}

void Keys::tell_everyone(const keypad::Event& event) {
    public_presses_ += event.action == Action::Press ? 1 : 0;
    listeners_.on_key(event, "");
    if (uinput_) {
        uinput_->send(event);
    }
    log::debug(fmt::format("{}: key {} {}", panel_, event.key.name, word_for(event.action, key_actions)),
               {panel_});
}

void Keys::follow_audience() {
    next_due_.set_or_stop(audience_->next_due());
    if (const std::string holder = audience_->holder(); std::exchange(logged_holder_, holder) != holder) {
        log::debug(
            fmt::format("{}: the keypad is {}", panel_, holder.empty() ? "free" : "grabbed by " + holder),
            {panel_});
    }
}

}  // namespace ch45x::panel
