#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// Lights segments in order, from segment a of position 0, or the columns of a dot matrix from the left.
struct Bar {
    static constexpr ContentKind kind = ContentKind::Bar;

    double percent = 0;
    Flags flags{};

    static Bar parse(const Datum& value, Flags flags);
    [[nodiscard]] Datum value() const { return percent; }
    static void check(const Face& face) { face.check_not_decoded("a bar"); }
    [[nodiscard]] Layout lay_out(const Face& face, const When& when) const;

    bool operator==(const Bar&) const = default;
};

}  // namespace ch45x::display
