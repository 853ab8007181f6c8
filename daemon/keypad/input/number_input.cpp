#include "keypad/input/number_input.hpp"

#include <algorithm>

#include "common/protocol/ask_flags.hpp"
#include "common/protocol/shared_errors.hpp"

namespace ch45x::keypad {
namespace {

using display::Decimal;

// The first number with more than `limits::asked_digits` digits.
constexpr std::int64_t too_many_digits = 1'000'000'000'000'000'000;

Decimal parse_finite(std::string_view what, const std::string& text) {
    check_size(what, text.size(), limits::text_bytes);
    const std::optional<Decimal> number = display::parse_decimal(text);
    if (!number) {
        throw Error(Cause::InvalidArgument, "{} cannot be {}; use a number like 21.5", what, quote(text));
    }
    return *number;
}

Error too_many_digits_error(std::string_view what) {
    return {Cause::LimitExceeded, "{} has too many digits; use at most {}, including decimals", what,
            limits::asked_digits};
}

enum class Rounding { Down, Up };

// Returns the number in units of its last decimal place, if it has that many `decimals`.
std::int64_t to_units(std::string_view what, Decimal number, std::size_t decimals,
                      Rounding rounding = Rounding::Down) {
    const bool is_cut = number.fraction.find_first_not_of('0', decimals) != std::string::npos;
    number.fraction.resize(decimals, '0');
    const std::optional<std::int64_t> magnitude = parse_integer("0" + number.whole + number.fraction);
    if (!magnitude || *magnitude >= too_many_digits) {
        throw too_many_digits_error(what);
    }
    const bool away_from_zero = is_cut && number.negative == (rounding == Rounding::Down);
    return (*magnitude + (away_from_zero ? 1 : 0)) * (number.negative ? -1 : 1);
}

}  // namespace

NumberInput::NumberInput(const std::string& start, const Flags& flags)
    : unit_(flags[flag::unit].value_or("")), has_wrap_flag_(flags.has(ask_flag::wrap)) {
    const Decimal first = parse_finite("the start value", start);
    const Decimal step = parse_finite("--by", flags[ask_flag::by].value_or(NumberText("1")).text);
    const Decimal min = parse_finite("--min", flags[ask_flag::min].value_or(NumberText("0")).text);
    decimals_ = std::max(first.fraction.size(), step.fraction.size());
    if (decimals_ >= limits::asked_digits) {
        throw too_many_digits_error(decimals_ == step.fraction.size() ? "--by" : "the start value");
    }
    number_ = to_units("the start value", first, decimals_);
    range_.step = to_units("--by", step, decimals_);
    range_.min = to_units("--min", min, decimals_, Rounding::Up);
    if (const std::optional<NumberText> max = flags[ask_flag::max]) {
        given_max_ = to_units("--max", parse_finite("--max", max->text), decimals_);
    }

    if (range_.step <= 0) {
        throw Error(Cause::InvalidArgument, "--by cannot be {}; use a step greater than 0",
                    text_of(range_.step));
    }
    if (given_max_ && *given_max_ < range_.min) {
        throw Error(Cause::InvalidArgument,
                    "--max {} is below the minimum, {}; use a lower --min or a higher --max",
                    text_of(*given_max_), text_of(range_.min));
    }
    if (number_ < range_.min) {
        throw Error(Cause::InvalidArgument,
                    "the start value {} is below the minimum, {}; use a higher start value or a lower --min",
                    text_of(number_), text_of(range_.min));
    }
    if (given_max_ && number_ > *given_max_) {
        throw Error(Cause::InvalidArgument,
                    "the start value {} is above the maximum, {}; use a lower start value or a higher --max",
                    text_of(number_), text_of(*given_max_));
    }
}

void NumberInput::adapt(const display::Geometry& geometry, const Roles& keys) {
    require_step_or_digit_key(keys);
    with_unit(0, "").check(geometry);
    const std::int64_t highest = display_limit(geometry, 1);
    const std::int64_t lowest = range_.min < 0 ? display_limit(geometry, -1) : 0;
    if (const std::int64_t needed = given_max_.value_or(number_); needed > highest) {
        throw Error(Cause::InvalidArgument,
                    "there is no room to show {}; use values of at most {}, or use fewer decimals",
                    text_of(needed), text_of(highest));
    }
    if (range_.min < lowest) {
        throw Error(Cause::InvalidArgument,
                    "there is no room to show {}; use values of at least {}, or use fewer decimals",
                    text_of(range_.min), text_of(lowest));
    }
    range_.max = given_max_.value_or(highest);
    range_.wraps = has_wrap_flag_ || keys.contains(Role::Up) != keys.contains(Role::Down);
    typing_limit_ = typed_sign() < 0 ? -lowest : highest;
    if (typed_.number() > typing_limit_) {
        drop_typed_digits();
    }
}

// A position may lack segments, as a leading half digit does, and the digits of a font may differ in width.
// So each leading digit is tried with each digit after it: 1000, 1111, 1222 and so on.
std::int64_t NumberInput::display_limit(const display::Geometry& geometry, std::int64_t sign) const {
    if (!with_unit(0, "").fits(geometry)) {
        throw Error(Cause::InvalidArgument,
                    "there is no room to show even {}; use fewer decimals, or more positions", text_of(0));
    }
    for (std::int64_t place = 1; place < too_many_digits; place *= 10) {
        for (std::int64_t leading = place; leading < place * 10; leading += place) {
            for (std::int64_t digit = 0; digit <= 9; ++digit) {
                if (!with_unit(sign * (leading + (place - 1) / 9 * digit), "").fits(geometry)) {
                    return sign * (leading - 1);
                }
            }
        }
    }
    return sign * (too_many_digits - 1);
}

bool NumberInput::take(const Keystroke& keystroke) {
    if (is_step(keystroke)) {
        number_ = range_.moved(shown(), keystroke);
        drop_typed_digits();
    } else if (keystroke.role == Role::Digit) {
        typed_.push(keystroke.digit, std::to_string(typing_limit_).size());
        if (typed_.number() > typing_limit_) {
            typed_.pop();
        }
    } else if (keystroke.role == Role::Back) {
        typed_.pop();
    } else if (keystroke.role == Role::Ok && !value()) {
        typed_.refuse();
    }
    return keystroke.role == Role::Ok && value();
}

std::int64_t NumberInput::shown() const {
    const std::optional<std::int64_t> typed = typed_.number();
    return typed ? typed_sign() * *typed : number_;
}

std::optional<std::string> NumberInput::value() const {
    return range_.contains(shown()) ? std::optional(text_of(shown())) : std::nullopt;
}

display::Content NumberInput::echo(const display::Geometry& geometry) const {
    std::u32string unit = display::typesetter_for(geometry)->spell(unit_);
    while (!unit.empty() && !with_unit(shown(), encode_utf8(unit)).fits(geometry)) {
        unit.pop_back();
    }
    return with_unit(shown(), encode_utf8(unit));
}

display::EditedValue NumberInput::with_unit(std::int64_t number, std::string_view unit) const {
    const std::string digits = text_of(number);
    return {digits + std::string(unit),
            {.align = Align::Right, .exact = true, .blinking = {0, static_cast<unsigned>(digits.size())}}};
}

std::string NumberInput::text_of(std::int64_t number) const {
    const std::string digits = fmt::format("{:0{}}", std::abs(number), decimals_ + 1);
    const std::size_t point = digits.size() - decimals_;
    return display::text_of({number < 0, digits.substr(0, point), digits.substr(point)});
}

}  // namespace ch45x::keypad
