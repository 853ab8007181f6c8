#include "panel/key_dispatcher.hpp"

#include "common/system/log.hpp"

namespace ch45x::panel {

KeyDispatcher::KeyDispatcher(loop::Loop& loop, std::string panel, Listeners listeners)
    : loop_(loop),
      panel_(std::move(panel)),
      listeners_(std::move(listeners)),
      router_({.broadcast = [this](const keypad::Event& event) { broadcast(event); },
               .send_to_holder = listeners_.on_key,
               .on_echo = listeners_.on_echo,
               .on_change = [this] { follow_router(); }}),
      next_due_(loop, [this] { router_.advance(loop_.now()); }),
      next_uinput_try_(loop, [this] {
          open_uinput();
          listeners_.on_warning();
      }) {}

void KeyDispatcher::configure(const keypad::Layout& layout) {
    if (layout != router_.layout()) {
        router_.set_layout(layout, loop_.now());
        uinput_.reset();
    }
    open_uinput();
}

void KeyDispatcher::open_uinput() {
    const keypad::Layout& layout = router_.layout();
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

void KeyDispatcher::broadcast(const keypad::Event& event) {
    public_presses_ += event.action == Action::Press ? 1 : 0;
    listeners_.on_key(event, "");
    if (uinput_) {
        uinput_->send(event);
    }
    log::debug(fmt::format("{}: key {} {}", panel_, event.key.name, name_of(event.action, key_actions)),
               {panel_});
}

void KeyDispatcher::follow_router() {
    next_due_.set_or_stop(router_.next_due());
    if (const std::string holder = router_.holder(); std::exchange(logged_holder_, holder) != holder) {
        log::debug(
            fmt::format("{}: the keypad is {}", panel_, holder.empty() ? "free" : "grabbed by " + holder),
            {panel_});
    }
}

}  // namespace ch45x::panel
