#include "keypad/gestures.hpp"

#include <utility>

namespace ch45x::keypad {
namespace {

Event following(const Event& earlier, Action action, Instant now) {
    return {earlier.key, action, now, earlier.recipient};
}

}  // namespace

void Gestures::settle_click(std::vector<Event>& events, Instant now) {
    if (const std::optional<Event> tap = std::exchange(tap_, std::nullopt)) {
        events.push_back(following(*tap, Action::Click, now));
    }
}

std::vector<Event> Gestures::press(Crossing at, RecipientId recipient, Instant now) {
    const bool is_second =
        tap_ && tap_->key.at == at && tap_->recipient == recipient && now < tap_->at + layout_.double_within;
    if (is_second) {
        tap_.reset();
    }
    std::vector<Event> events;
    settle_click(events, now);
    events.push_back({layout_.key_at(at), Action::Press, now, recipient});
    down_[at] = {events.back(), is_second, Action::Hold,
                 layout_.hold == 0ms ? std::nullopt : std::optional(now + layout_.hold)};
    return events;
}

std::vector<Event> Gestures::release(Crossing at, bool lost, Instant now) {
    const Down down = down_.at(at);
    down_.erase(at);
    std::vector<Event> events{following(down.press, Action::Release, now)};
    if (lost || down.next != Action::Hold) {
        return events;
    }
    settle_click(events, now);
    if (down.is_second) {
        events.push_back(following(down.press, Action::Double, now));
    } else {
        tap_ = events.front();
    }
    return events;
}

std::vector<Event> Gestures::release_all(Instant now) {
    std::vector<Event> events;
    settle_click(events, now);
    for (const auto& [at, down] : std::exchange(down_, {})) {
        events.push_back(following(down.press, Action::Release, now));
    }
    return events;
}

std::vector<Event> Gestures::advance(Instant now) {
    std::vector<Event> events;
    if (tap_ && tap_->at + layout_.double_within <= now) {
        settle_click(events, now);
    }
    for (auto& [at, down] : down_) {
        if (down.due && *down.due <= now) {
            events.push_back(following(down.press, std::exchange(down.next, Action::Repeat), now));
            // After a stall, repeats carry on from now. A burst of old ones would overshoot.
            const Instant on_time = *down.due + layout_.repeat;
            const Instant next = on_time > now ? on_time : now + layout_.repeat;
            down.due = layout_.repeat == 0ms ? std::nullopt : std::optional(next);
        }
    }
    return events;
}

std::optional<Instant> Gestures::next_due() const {
    std::optional<Instant> next = tap_ ? std::optional(tap_->at + layout_.double_within) : std::nullopt;
    for (const auto& [at, down] : down_) {
        next = earlier(next, down.due);
    }
    return next;
}

}  // namespace ch45x::keypad
