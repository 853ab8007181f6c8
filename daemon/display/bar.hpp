#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// Lights segments in order, from segment a of position 0.
struct Bar {
    static constexpr ContentKind kind = ContentKind::Bar;

    double percent = 0;
    Flags flags{};

    static Bar parse(const Datum& value, Flags flags);
    [[nodiscard]] Datum value() const { return percent; }
    [[nodiscard]] Layout lay_out(const Face& face, WallTime time) const;

    bool operator==(const Bar&) const = default;
};

}  // namespace ch45x::display
