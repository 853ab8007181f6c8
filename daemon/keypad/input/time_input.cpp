#include "keypad/input/time_input.hpp"

#include <algorithm>

#include "common/limits.hpp"
#include "common/protocol/shared_errors.hpp"

namespace ch45x::keypad {

std::unique_ptr<TimeInput> TimeInput::of_day(const std::string& start) {
    const std::optional<std::chrono::seconds> time = parse_time_of_day(start);
    if (!time || *time == 24h || *time % 1min != 0s) {
        throw Error(Cause::InvalidArgument,
                    "{} is not a time of day; write it like 07:30, from 00:00 to 23:59", quote(start));
    }
    return std::make_unique<TimeInput>(Parts{*time / 1h, *time % 1h / 1min}, 23, Align::Left);
}

std::unique_ptr<TimeInput> TimeInput::of_duration(const std::string& start) {
    check_size("the duration", start.size(), limits::name_bytes);
    const std::chrono::milliseconds length = parse_duration(start);
    if (length >= 100min || length % 1s != 0ms) {
        throw Error(Cause::InvalidArgument,
                    "{} cannot be shown as minutes and seconds; use whole seconds, up to 99:59",
                    quote(start));
    }
    return std::make_unique<TimeInput>(Parts{length / 1min, length % 1min / 1s}, 99, Align::Right);
}

TimeInput::TimeInput(Parts start, std::int64_t first_part_max, Align align)
    : ranges_{Range{0, first_part_max}, Range{0, 59}}, align_(align), parts_(start) {}

void TimeInput::adapt(const display::Geometry& geometry, const Roles& keys) {
    require_step_or_digit_key(keys);
    content_of({}).check(geometry);
    // Without a separator it fits four bare digits, and on two lines it fits a square dot matrix.
    for (const char* separator : {":", "", "\n"}) {
        separator_ = separator;
        if (all_values_fit(geometry)) {
            return;
        }
    }
    throw Error(Cause::Unsupported,
                "there is no room to show four complete digits; ask for each part as a number instead");
}

// This tries each digit at each place.
bool TimeInput::all_values_fit(const display::Geometry& geometry) const {
    for (std::int64_t number = 0; number <= 99; ++number) {
        if (!content_of({number % (ranges_[0].max + 1), number % 60}).fits(geometry)) {
            return false;
        }
    }
    return true;
}

bool TimeInput::take(const Keystroke& keystroke) {
    if (is_step(keystroke)) {
        const bool was_in_range = value().has_value();
        keep_typed_digits();
        if (was_in_range) {
            parts_[current_] = ranges_[current_].moved(parts_[current_], keystroke);
        }
    } else if (keystroke.role == Role::Digit) {
        typed_.push(keystroke.digit, current_ == 0 ? 4 : 2);
    } else if (keystroke.role == Role::Back && !typed_.pop()) {
        current_ = 0;
    } else if (keystroke.role == Role::Ok && !value()) {
        typed_.refuse();
    } else if (keystroke.role == Role::Ok) {
        keep_typed_digits();
        return std::exchange(current_, 1) == 1;
    }
    return false;
}

void TimeInput::keep_typed_digits() {
    const Parts typed = shown();
    parts_ = {std::min(typed[0], ranges_[0].max), std::min(typed[1], ranges_[1].max)};
    current_ = typed_digits_fill_both() ? 1 : current_;
    drop_typed_digits();
}

TimeInput::Parts TimeInput::shown() const {
    const std::int64_t number = typed_.number().value_or(parts_[current_]);
    if (typed_digits_fill_both()) {
        return {number / 100, number % 100};
    }
    Parts parts = parts_;
    parts[current_] = number;
    return parts;
}

std::optional<std::string> TimeInput::value() const {
    const auto [first, second] = shown();
    return ranges_[0].contains(first) && ranges_[1].contains(second)
               ? std::optional(fmt::format("{:02}:{:02}", first, second))
               : std::nullopt;
}

display::Content TimeInput::echo(const display::Geometry& /*geometry*/) const {
    return content_of(shown());
}

display::EditedValue TimeInput::content_of(Parts parts) const {
    const std::string text = fmt::format("{:02}{}{:02}", parts[0], separator_, parts[1]);
    const unsigned first_blinking =
        current_ == 1 || typed_digits_fill_both() ? static_cast<unsigned>(text.size()) - 2 : 0;
    return {text, {.align = align_, .exact = true, .is_time = true, .blinking = {first_blinking, 2}}};
}

}  // namespace ch45x::keypad
