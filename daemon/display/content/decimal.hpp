#pragma once

#include <optional>
#include <string>

namespace ch45x::display {

/// A number stored as decimal digits. A double would round wrongly, because 1.005 becomes 1.00499...
struct Decimal {
    bool negative = false;
    std::string whole;
    std::string fraction;

    bool operator==(const Decimal&) const = default;
};

/// Returns nullopt for `nan` and `inf`. Throws if the input is not a number.
std::optional<Decimal> parse_decimal(std::string_view input);

/// Rounds half away from zero.
Decimal rounded(Decimal number, std::size_t decimals);

/// Converts to hexadecimal digits. Throws unless the number is whole, and quotes `value` in the error.
Decimal to_hex(const Decimal& input, std::string_view value);

/// Formats the number with `zeros` extra leading zeros.
std::string text_of(const Decimal& number, std::size_t zeros = 0);

/// Formats a number like `1.2E4`. Its magnitude must be at least 1.
std::string scientific_text(const Decimal& number, std::size_t decimals);

}  // namespace ch45x::display
