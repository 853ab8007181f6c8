#include "keypad/dialog.hpp"

#include "common/protocol/ask_flags.hpp"
#include "keypad/input/range.hpp"

namespace ch45x::keypad {

Dialog::Dialog(Request request, const Layout& layout, const display::Geometry& panel, std::uint32_t user,
               Instant now)
    : input_(std::move(request.input)),
      flags_(request.flags),
      user_(user),
      entry_start_(now),
      last_key_time_(now),
      on_change_(std::move(request.on_change)) {
    if (flags_.take(prompt_flag::lock_out) && !loops()) {
        throw Error(Cause::Usage, "a lock-out requires a looping prompt; add --loop");
    }
    adapt(layout, panel);
    start_value_ = reported_value_ = input_->value();
    resume(std::move(request), now);
}

void Dialog::adapt(const Layout& layout, const display::Geometry& panel) {
    roles_ = KeyRoles(flags_, layout, input_->has_steps());
    geometry_ = field().empty() ? panel : panel.part(panel.field(field()));
    input_->adapt(geometry_, roles_.available());
    if (input_->has_steps() && !roles_.available().contains(Role::Ok) &&
        !flags_.has(ask_flag::accept_after)) {
        throw Error(Cause::Unsupported,
                    "a key called ok is required to accept the value; define it under [keys.map], or use "
                    "--ok or --accept-after");
    }
}

bool Dialog::loops() const {
    return flags_.has(prompt_flag::loop);
}

std::string Dialog::field() const {
    return flags_[flag::field].value_or("");
}

bool Dialog::can_resume_with(Flags flags) const {
    flags.take(prompt_flag::lock_out);
    return loops() && flags == flags_ && !done_;
}

void Dialog::resume(Request request, Instant now) {
    if (const auto duration = request.flags[prompt_flag::lock_out]) {
        locked_until_ = now + *duration;
        unread_.clear();
        input_->drop_typed_digits();
    }
    done_ = std::move(request.done);
    if (!unread_.empty()) {
        reply(unread_.front());
        unread_.pop_front();
    }
}

std::optional<Dialog::Answer> Dialog::press(const Key& key, const Layout& layout, Instant now) {
    if (locked_until_) {
        return std::nullopt;
    }
    entry_start_ = between_entries() ? now : entry_start_;
    last_key_time_ = now;
    const Keystroke keystroke = roles_.keystroke_of(key);
    held_key_ =
        is_step(keystroke) ? std::optional(KeyRepeat(key.at, keystroke.role, layout, now)) : std::nullopt;
    return keystroke.role == Role::Cancel ? end_entry(Error(Cause::Cancelled, "cancelled at the keypad"))
                                          : take(keystroke);
}

void Dialog::release(Crossing at, Instant now) {
    if (held_key_ && held_key_->at() == at) {
        held_key_.reset();
        last_key_time_ = now;
    }
}

std::optional<Dialog::Answer> Dialog::take(const Keystroke& keystroke) {
    const bool accepted = input_->take(keystroke);
    report_value(input_->value());
    return accepted ? end_entry(*input_->value()) : std::nullopt;
}

std::optional<Dialog::Answer> Dialog::advance(Instant now) {
    if (std::exchange(locked_until_, std::nullopt)) {
        return std::nullopt;
    }
    if (next_due() == end_of_pause(ask_flag::accept_after)) {
        return accept_after_pause(now);
    }
    if (next_due() != deadline()) {
        return take(held_key_->next(now));
    }
    const char* missing = flags_.has(ask_flag::accept_after) ? "no value was accepted" : "ok was not pressed";
    return end_entry(Error(Cause::TimedOut, "{} in time",
                           flags_.has(prompt_flag::length) ? "the digits were not entered" : missing));
}

// Without an ok key, a pause does what ok would do. Otherwise the minutes of a time could not be reached.
std::optional<Dialog::Answer> Dialog::accept_after_pause(Instant now) {
    last_key_time_ = now;
    if (!input_->value()) {
        input_->drop_typed_digits();
        report_value(input_->value());
        return std::nullopt;
    }
    return roles_.available().contains(Role::Ok) ? end_entry(*input_->value()) : take({Role::Ok});
}

// A loop ignores empty entries, because people often press ok after the last digit even with --length.
std::optional<Dialog::Answer> Dialog::end_entry(Answer answer) {
    if (!loops()) {
        return answer;
    }
    input_->drop_typed_digits();
    if (const auto* digits = std::get_if<std::string>(&answer); digits != nullptr && !digits->empty()) {
        if (done_) {
            reply(answer);
        } else if (unread_.size() < limits::unread_entries) {
            unread_.push_back(*digits);
        }
    }
    return std::nullopt;
}

void Dialog::report_value(const std::optional<std::string>& value) {
    if (value && flags_.has(ask_flag::live) && std::exchange(reported_value_, value) != value) {
        on_change_(*value);
    }
}

void Dialog::reply(const Answer& answer) {
    if (std::holds_alternative<Error>(answer) && flags_.has(ask_flag::live)) {
        on_change_(*start_value_);
    }
    if (const Done done = std::exchange(done_, nullptr)) {
        done(answer);
    }
}

std::optional<Instant> Dialog::end_of_pause(const TypedFlag<std::chrono::milliseconds>& flag) const {
    const std::optional<std::chrono::milliseconds> pause = flags_[flag];
    return pause && !held_key_ ? std::optional(last_key_time_ + *pause) : std::nullopt;
}

std::optional<Instant> Dialog::deadline() const {
    const std::optional<std::chrono::milliseconds> timeout = flags_[prompt_flag::timeout];
    return earlier(timeout ? std::optional(entry_start_ + *timeout) : std::nullopt,
                   end_of_pause(prompt_flag::idle));
}

std::optional<Instant> Dialog::next_due() const {
    if (between_entries()) {
        return locked_until_;
    }
    return earlier(deadline(), held_key_ ? held_key_->due() : end_of_pause(ask_flag::accept_after));
}

std::optional<display::Content> Dialog::echo(Instant now) const {
    if (locked_until_) {
        return display::Countdown{std::chrono::ceil<std::chrono::milliseconds>(*locked_until_ - now)};
    }
    return between_entries() ? std::nullopt : std::optional(input_->echo(geometry_));
}

}  // namespace ch45x::keypad
