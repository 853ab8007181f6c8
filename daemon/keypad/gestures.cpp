#include "keypad/gestures.hpp"

namespace ch45x::keypad {

Event Gestures::take(Change change, Instant now) {
    if (change.down) {
        down_[change.at] = {Action::Hold,
                            layout_.hold == 0ms ? std::nullopt : std::optional(now + layout_.hold)};
    } else {
        down_.erase(change.at);
    }
    return {layout_.key_at(change.at), change.down ? Action::Press : Action::Release, now};
}

std::vector<Event> Gestures::advance(Instant now) {
    std::vector<Event> events;
    for (auto& [at, down] : down_) {
        if (down.due && *down.due <= now) {
            events.push_back({layout_.key_at(at), down.next, now});
            // After a stall, repeats carry on from now. A burst of old ones would overshoot.
            const Instant on_time = *down.due + layout_.repeat;
            const Instant next = on_time > now ? on_time : now + layout_.repeat;
            down = {Action::Repeat, layout_.repeat == 0ms ? std::nullopt : std::optional(next)};
        }
    }
    return events;
}

std::optional<Instant> Gestures::next_due() const {
    std::optional<Instant> next;
    for (const auto& [at, down] : down_) {
        next = earlier(next, down.due);
    }
    return next;
}

}  // namespace ch45x::keypad
