#pragma once

#include <optional>
#include <string>

namespace ch45x::display {

/// Digits as they were typed, so that 1.005 is not the double just below it.
struct Decimal {
    bool negative = false;
    std::string whole;
    std::string fraction;

    bool operator==(const Decimal&) const = default;
};

/// Nothing for `nan` and `inf`. Throws at anything else that is no number.
std::optional<Decimal> parse_decimal(std::string_view typed);

/// A half goes away from zero.
Decimal rounded(Decimal number, std::size_t decimals);

/// With hexadecimal digits. Throws unless it is whole; `value` is what the error calls it.
Decimal in_hex(const Decimal& typed, std::string_view value);

/// With `zeros` more in front.
std::string text_of(const Decimal& number, std::size_t zeros = 0);

/// Like `1.2E4`, for a number of at least 1.
std::string with_exponent(const Decimal& number, std::size_t decimals);

}  // namespace ch45x::display
