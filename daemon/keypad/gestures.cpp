#include "keypad/gestures.hpp"

#include <utility>

namespace ch45x::keypad {
namespace {

Event follow_up_event(const Event& origin, Action action, Instant now) {
    return {origin.key, action, now, origin.recipient};
}

}  // namespace

void Gestures::flush_pending_click(std::vector<Event>& events, Instant now) {
    if (const std::optional<Event> tap = std::exchange(pending_tap_, std::nullopt)) {
        events.push_back(follow_up_event(*tap, Action::Click, now));
    }
}

std::vector<Event> Gestures::press(Crossing at, RecipientId recipient, Instant now) {
    const bool is_second_tap = pending_tap_ && pending_tap_->key.at == at &&
                               pending_tap_->recipient == recipient &&
                               now < pending_tap_->at + layout_.double_within;
    if (is_second_tap) {
        pending_tap_.reset();
    }
    std::vector<Event> events;
    flush_pending_click(events, now);
    events.push_back({layout_.key_at(at), Action::Press, now, recipient});
    down_[at] = {events.back(), is_second_tap, Action::Hold,
                 layout_.hold == 0ms ? std::nullopt : std::optional(now + layout_.hold)};
    return events;
}

std::vector<Event> Gestures::release(Crossing at, bool lost, Instant now) {
    const HeldKey down = down_.at(at);
    down_.erase(at);
    std::vector<Event> events{follow_up_event(down.press, Action::Release, now)};
    if (lost || down.next != Action::Hold) {
        return events;
    }
    flush_pending_click(events, now);
    if (down.is_second_tap) {
        events.push_back(follow_up_event(down.press, Action::Double, now));
    } else {
        pending_tap_ = events.front();
    }
    return events;
}

std::vector<Event> Gestures::release_all(Instant now) {
    std::vector<Event> events;
    flush_pending_click(events, now);
    for (const auto& [at, down] : std::exchange(down_, {})) {
        events.push_back(follow_up_event(down.press, Action::Release, now));
    }
    return events;
}

std::vector<Event> Gestures::advance(Instant now) {
    std::vector<Event> events;
    if (pending_tap_ && pending_tap_->at + layout_.double_within <= now) {
        flush_pending_click(events, now);
    }
    for (auto& [at, down] : down_) {
        if (down.due && *down.due <= now) {
            events.push_back(follow_up_event(down.press, std::exchange(down.next, Action::Repeat), now));
            // After a stall, skip the missed repeats. A burst of them would change a value more than the user
            // intended.
            const Instant on_time = *down.due + layout_.repeat;
            const Instant next = on_time > now ? on_time : now + layout_.repeat;
            down.due = layout_.repeat == 0ms ? std::nullopt : std::optional(next);
        }
    }
    return events;
}

std::optional<Instant> Gestures::next_due() const {
    std::optional<Instant> next =
        pending_tap_ ? std::optional(pending_tap_->at + layout_.double_within) : std::nullopt;
    for (const auto& [at, down] : down_) {
        next = earlier(next, down.due);
    }
    return next;
}

}  // namespace ch45x::keypad
