#pragma once

#include "display/content/decimal.hpp"
#include "display/layout.hpp"

namespace ch45x::display {

struct Number {
    static constexpr ContentKind kind = ContentKind::Number;

    std::string typed;
    std::optional<Decimal> digits;  ///< In hexadecimal, if the flags ask for that. None for `nan`.
    Flags flags{};

    static Number parse(const RawValue& value, Flags flags);
    [[nodiscard]] RawValue value() const { return typed; }
    void check(const Geometry& geometry) const;
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& when) const;

    bool operator==(const Number&) const = default;
};

}  // namespace ch45x::display
