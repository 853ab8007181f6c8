#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// Lights segments in order, from segment a of position 0, or the columns of a dot matrix from the left.
struct Bar {
    static constexpr ContentKind kind = ContentKind::Bar;

    double percent = 0;
    Flags flags{};

    static Bar parse(const RawValue& value, Flags flags);
    [[nodiscard]] RawValue value() const { return percent; }
    static void check(const Geometry& geometry) { geometry.check_not_decoded("a bar"); }
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& when) const;

    bool operator==(const Bar&) const = default;
};

}  // namespace ch45x::display
