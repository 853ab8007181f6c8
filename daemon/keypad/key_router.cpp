#include "keypad/key_router.hpp"

#include "common/protocol/prompt_flags.hpp"
#include "common/protocol/shared_errors.hpp"

namespace ch45x::keypad {

void KeyRouter::configure(const Layout& layout, const display::Geometry& geometry, Instant now) {
    if (layout == layout_ && geometry == geometry_) {
        return;
    }
    if (layout != layout_) {
        release_all(now);
        layout_ = layout;
        readers_.bind_keys(layout_);
    }
    geometry_ = geometry;
    try {
        if (dialog_) {
            dialog_->adapt(layout_, geometry_);
        }
    } catch (const Error& error) {
        end_dialog(Error(Cause::Cancelled, "a reload cancelled the prompt: {}", error.what()));
    }
    listeners_.on_change();
}

void KeyRouter::take(const KeyChange& change, Instant now) {
    if (change.down != gestures_.down().contains(change.at)) {
        if (change.down) {
            press(change, now);
        } else {
            dispatch(gestures_.release(change.at, change.lost, now));
        }
    }
    listeners_.on_change();
}

void KeyRouter::press(const KeyChange& change, Instant now) {
    const bool is_shared = dialog_ && dialog_->is_shared(change.at);
    const RecipientId current = grab_ && !is_shared ? grab_->id : everyone;
    // A key that was already down when we connected to the chip may be its last, secret key. So it gets the
    // same recipient.
    const RecipientId recipient =
        change.found && secret_recipients_.contains(change.chip) ? secret_recipients_[change.chip] : current;
    if (recipient == everyone) {
        secret_recipients_.erase(change.chip);
    } else {
        secret_recipients_[change.chip] = recipient;
    }

    const bool goes_to_dialog = dialog_ && recipient == grab_->id && !is_shared;
    const std::vector<Event> events = gestures_.press(change.at, goes_to_dialog ? nobody : recipient, now);
    dispatch(events);
    if (goes_to_dialog) {
        end_dialog_or_echo(dialog_->press(events.back().key, layout_, now));
    }
}

void KeyRouter::end_dialog_or_echo(const std::optional<Dialog::Answer>& answer) {
    if (answer) {
        end_dialog(*answer);
    } else {
        listeners_.on_echo();
    }
}

void KeyRouter::dispatch(const std::vector<Event>& events) {
    for (const Event& event : events) {
        if (dialog_ && event.action == Action::Release) {
            dialog_->release(event.key.at, event.at);
        }
        if (event.recipient == everyone) {
            listeners_.broadcast(event);
            readers_.notify(event);
        } else if (grab_ && grab_->id == event.recipient) {
            listeners_.send_to_holder(event, grab_->connection);
        }
    }
}

void KeyRouter::release_all(Instant now) {
    dispatch(gestures_.release_all(now));
    listeners_.on_change();
}

void KeyRouter::advance(Instant now) {
    dispatch(gestures_.advance(now));
    readers_.expire(now);
    if (dialog_ && dialog_->next_due().value_or(Instant::max()) <= now) {
        end_dialog_or_echo(dialog_->advance(now));
    }
    listeners_.on_change();
}

std::optional<Instant> KeyRouter::next_due() const {
    return earlier(earlier(gestures_.next_due(), readers_.next_deadline()),
                   dialog_ ? dialog_->next_due() : std::nullopt);
}

void KeyRouter::read_key(Reader reader, const Caller& caller) {
    check_available();
    readers_.add(std::move(reader), caller, layout_);
    listeners_.on_change();
}

void KeyRouter::grab(const std::string& connection) {
    check_available();
    check_not_grabbed();
    grab_ = {++last_grab_id_, connection, false};
    listeners_.on_change();
}

void KeyRouter::open_dialog(Dialog::Request request, const Caller& caller, Instant now) {
    if (dialog_ && is_held_by(caller.connection) && dialog_->can_resume_with(request.flags)) {
        const bool locks = request.flags.has(prompt_flag::lock_out);
        dialog_->resume(std::move(request), now);
        if (locks) {
            listeners_.on_echo();
            listeners_.on_change();
        }
        return;
    }
    check_available();
    Dialog dialog(std::move(request), layout_, geometry_, caller.user, now);
    if (dialog_ || !is_held_by(caller.connection)) {
        check_not_grabbed();
    }
    dialog_ = std::move(dialog);
    if (!grab_) {
        grab_ = {++last_grab_id_, caller.connection, true};
    }
    listeners_.on_echo();
    listeners_.on_change();
}

void KeyRouter::end_dialog(const Dialog::Answer& answer) {
    if (std::optional<Dialog> ended = std::exchange(dialog_, std::nullopt)) {
        if (grab_->for_dialog) {
            grab_.reset();
        }
        listeners_.on_echo();
        ended->reply(answer);
    }
}

void KeyRouter::ungrab(const std::string& connection) {
    if (!is_held_by(connection)) {
        return;
    }
    end_dialog(Error(Cause::Cancelled, "the prompt was ended by Ungrab"));
    grab_.reset();
    listeners_.on_change();
}

void KeyRouter::remove_client(const std::string& connection) {
    ungrab(connection);
    readers_.remove_client(connection);
}

void KeyRouter::set_lent(bool lent) {
    lent_ = lent;
    if (lent) {
        readers_.fail_all(Error(Cause::Cancelled, "{}", keypad_lent_error().what()));
    }
}

bool KeyRouter::is_held_by(const std::string& connection) const {
    return grab_ && grab_->connection == connection;
}

void KeyRouter::check_available() const {
    layout_.require_keypad();
    if (lent_) {
        throw keypad_lent_error();
    }
}

void KeyRouter::check_not_grabbed() const {
    if (grab_) {
        throw Error(Cause::Busy,
                    "the keypad is already grabbed by {}; wait until it is released, or stop that program",
                    grab_->connection);
    }
}

void KeyRouter::check_key_read(unsigned chip, const std::string& connection) const {
    if (!is_held_by(connection)) {
        check_not_grabbed();
    }
    if (secret_recipients_.contains(chip) && !(grab_ && grab_->id == secret_recipients_.at(chip))) {
        throw Error(Cause::Busy,
                    "this chip's last key is secret, because it was pressed while the keypad was grabbed; "
                    "press another key first");
    }
}

std::vector<std::pair<std::string, Instant>> KeyRouter::keys_down(Instant now) const {
    std::vector<std::pair<std::string, Instant>> keys;
    for (const auto& [at, down] : gestures_.down()) {
        if (down.press.recipient == everyone || now - down.press.at >= 10s) {
            keys.emplace_back(down.press.recipient == everyone ? down.press.key.name : "", down.press.at);
        }
    }
    return keys;
}

std::set<unsigned> KeyRouter::secret_chips() const {
    std::set<unsigned> chips;
    for (const auto& [chip, recipient] : secret_recipients_) {
        chips.insert(chip);
    }
    return chips;
}

}  // namespace ch45x::keypad
