#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// Digits as they were typed, so that 1.005 is not the double just below it.
struct Decimal {
    bool negative = false;
    std::string whole;
    std::string fraction;

    bool operator==(const Decimal&) const = default;
};

struct Number {
    static constexpr ContentKind kind = ContentKind::Number;

    std::string typed;
    Decimal digits;  ///< In hexadecimal, if the flags ask for that.
    Flags flags{};

    static Number parse(const Datum& value, Flags flags);
    [[nodiscard]] Datum value() const { return typed; }
    [[nodiscard]] Layout lay_out(const Face& face, WallTime time) const;

    /// What it reads as on this face. That is too long for the face only if the whole part is.
    [[nodiscard]] std::string text_on(const Face& face) const;

    bool operator==(const Number&) const = default;
};

}  // namespace ch45x::display
