#pragma once

#include "display/content/decimal.hpp"
#include "display/layout.hpp"

namespace ch45x::display {

struct Number {
    static constexpr ContentKind kind = ContentKind::Number;

    std::string input;
    std::optional<Decimal> digits;  ///< Hexadecimal with --hex. Empty for `nan` and `inf`.
    Flags flags{};

    static Number parse(const RawValue& value, Flags flags);
    [[nodiscard]] RawValue value() const { return input; }
    void check(const Geometry& geometry) const;
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& time) const;

    bool operator==(const Number&) const = default;
};

}  // namespace ch45x::display
