#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// A bar graph. It lights segments in order, starting at segment a of position 0. On a dot matrix it lights
/// columns from the left.
struct Bar {
    static constexpr ContentKind kind = ContentKind::Bar;

    double percent = 0;
    Flags flags{};

    static Bar parse(const RawValue& value, Flags flags);
    [[nodiscard]] RawValue value() const { return percent; }
    static void check(const Geometry& geometry) { geometry.check_not_decoded("a bar"); }
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& time) const;

    bool operator==(const Bar&) const = default;
};

}  // namespace ch45x::display
