#include "client/bus/key_queue.hpp"

#include <utility>

namespace ch45x::client {

KeyQueue::KeyQueue(BlockingClient& daemon, const std::string& panel_path, bool with_clicks)
    : daemon_(daemon) {
    const auto on_event = [this](const KeySignal& event) { push(event); };
    subscriptions_.push_back(daemon.on_key(panel_path, "Key", on_event));
    if (with_clicks) {
        subscriptions_.push_back(daemon.on_key(panel_path, "Click", on_event));
    }
    // A daemon that was killed has not sent the releases of the keys that were down.
    subscriptions_.push_back(daemon.follow_restarts([this](bool /*running*/) { release_all(); }));
}

void KeyQueue::push(const KeySignal& event) {
    if (event.action == "press") {
        pressed_[event.name] = event;
    } else if (event.action == "release") {
        pressed_.erase(event.name);
    }
    events_.push_back(event);
}

void KeyQueue::release_all() {
    const std::uint64_t now_usec = BootClock::to_monotonic(loop::now()) / 1us;
    for (const auto& [name, press] : std::exchange(pressed_, {})) {
        events_.push_back({press.path, name, "release", press.at, now_usec});
    }
}

std::optional<KeySignal> KeyQueue::next(std::optional<Instant> deadline) {
    while (events_.empty()) {
        if (deadline && *deadline <= loop::now()) {
            return std::nullopt;
        }
        daemon_.wait(deadline);
    }
    KeySignal event = std::move(events_.front());
    events_.pop_front();
    return event;
}

}  // namespace ch45x::client
