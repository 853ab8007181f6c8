#pragma once

#include "display/decimal.hpp"
#include "display/layout.hpp"

namespace ch45x::display {

struct Number {
    static constexpr ContentKind kind = ContentKind::Number;

    std::string typed;
    std::optional<Decimal> digits;  ///< In hexadecimal, if the flags ask for that. None for `nan`.
    Flags flags{};

    static Number parse(const Datum& value, Flags flags);
    [[nodiscard]] Datum value() const { return typed; }
    void check(const Face& face) const;
    [[nodiscard]] Layout lay_out(const Face& face, const When& when) const;

    bool operator==(const Number&) const = default;
};

}  // namespace ch45x::display
