#include "keypad/audience.hpp"

#include "common/refusals.hpp"

namespace ch45x::keypad {

void Audience::set_layout(Layout layout, Instant now) {
    release_all(now);
    layout_ = std::move(layout);
    readers_.follow(layout_);
    try {
        if (prompt_) {
            prompt_->follow(layout_);
        }
    } catch (const Error& problem) {
        end_prompt(Error(Cause::Cancelled, "a reload has ended the prompt: {}", problem.what()));
    }
    outlets_.on_change();
}

void Audience::take(const Change& change, Instant now) {
    if (change.down != gestures_.down().contains(change.at)) {
        change.down ? press(change, now) : tell(gestures_.release(change.at, change.lost, now));
    }
    outlets_.on_change();
}

void Audience::press(const Change& change, Instant now) {
    const Hearers present = grab_ ? grab_->number : everyone;
    // A key that a chip had before we made contact may have been pressed for the same ears as its last one.
    const Hearers hearers = change.found && secrets_.contains(change.chip) ? secrets_[change.chip] : present;
    if (hearers == everyone) {
        secrets_.erase(change.chip);
    } else {
        secrets_[change.chip] = hearers;
    }

    const bool typed = prompt_ && hearers == present;
    const std::vector<Event> events = gestures_.press(change.at, typed ? nobody : hearers, now);
    tell(events);
    if (!typed) {
        return;
    }
    if (const auto outcome = prompt_->press(events.back().key, now)) {
        end_prompt(*outcome);
    } else {
        outlets_.on_echo();
    }
}

void Audience::tell(const std::vector<Event>& events) {
    for (const Event& event : events) {
        if (event.hearers == everyone) {
            outlets_.tell_everyone(event);
            readers_.tell(event);
        } else if (grab_ && grab_->number == event.hearers) {
            outlets_.tell_holder(event, grab_->connection);
        }
    }
}

void Audience::release_all(Instant now) {
    tell(gestures_.release_all(now));
    outlets_.on_change();
}

void Audience::advance(Instant now) {
    tell(gestures_.advance(now));
    readers_.expire(now);
    if (prompt_ && prompt_->deadline().value_or(Instant::max()) <= now) {
        const auto outcome = prompt_->time_out();
        outcome ? end_prompt(*outcome) : outlets_.on_echo();
    }
    outlets_.on_change();
}

std::optional<Instant> Audience::next_due() const {
    return earlier(earlier(gestures_.next_due(), readers_.next_deadline()),
                   prompt_ ? prompt_->deadline() : std::nullopt);
}

void Audience::read_key(Reader reader, const Caller& caller) {
    check_at_hand();
    readers_.add(std::move(reader), caller, layout_);
    outlets_.on_change();
}

void Audience::grab(const std::string& connection) {
    check_at_hand();
    check_not_grabbed();
    grab_ = {++last_grab_, connection, false};
    outlets_.on_change();
}

void Audience::open_prompt(const Flags& flags, Prompt::Done done, const Caller& caller, Instant now) {
    if (prompt_ && is_held_by(caller.connection) && prompt_->can_go_on_as(flags)) {
        prompt_->await(std::move(done));
        return;
    }
    check_at_hand();
    Prompt prompt(flags, layout_, caller.identity().user, now);
    if (prompt_ || !is_held_by(caller.connection)) {
        check_not_grabbed();
    }
    prompt.await(std::move(done));
    prompt_ = std::move(prompt);
    if (!grab_) {
        grab_ = {++last_grab_, caller.connection, true};
    }
    outlets_.on_echo();
    outlets_.on_change();
}

void Audience::end_prompt(const Outcome<std::string>& outcome) {
    Prompt ended = *std::exchange(prompt_, std::nullopt);
    if (grab_->for_prompt) {
        grab_.reset();
    }
    outlets_.on_echo();
    ended.answer(outcome);
}

void Audience::ungrab(const std::string& connection) {
    if (!is_held_by(connection)) {
        return;
    }
    if (prompt_) {
        end_prompt(Error(Cause::Cancelled, "the prompt was ended by Ungrab"));
    }
    grab_.reset();
    outlets_.on_change();
}

void Audience::forget(const std::string& connection) {
    ungrab(connection);
    readers_.forget(connection);
}

void Audience::set_lent(bool lent) {
    lent_ = lent;
    if (lent) {
        readers_.end_all(Error(Cause::Cancelled, "{}", keypad_is_lent().what()));
    }
}

bool Audience::is_held_by(const std::string& connection) const {
    return grab_ && grab_->connection == connection;
}

void Audience::check_at_hand() const {
    layout_.require_keypad();
    if (lent_) {
        throw keypad_is_lent();
    }
}

void Audience::check_not_grabbed() const {
    if (grab_) {
        throw Error(Cause::Busy,
                    "the keypad is grabbed already, by {}; wait for that to end, or stop that program",
                    grab_->connection);
    }
}

void Audience::check_key_read(unsigned chip, const std::string& connection) const {
    if (!is_held_by(connection)) {
        check_not_grabbed();
    }
    if (secrets_.contains(chip) && !(grab_ && grab_->number == secrets_.at(chip))) {
        throw Error(Cause::Busy,
                    "this chip's last key was pressed in a grab, and is secret; press another first");
    }
}

std::vector<std::pair<std::string, Instant>> Audience::keys_down(Instant now) const {
    std::vector<std::pair<std::string, Instant>> keys;
    for (const auto& [at, down] : gestures_.down()) {
        if (down.press.hearers == everyone || now - down.press.at >= 10s) {
            keys.emplace_back(down.press.hearers == everyone ? down.press.key.name : "", down.press.at);
        }
    }
    return keys;
}

std::set<unsigned> Audience::secret_chips() const {
    std::set<unsigned> chips;
    for (const auto& [chip, hearers] : secrets_) {
        chips.insert(chip);
    }
    return chips;
}

void Audience::conceal(unsigned chip) {
    secrets_[chip] = nobody;
}

}  // namespace ch45x::keypad
