#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// Raw segments: one byte per position, from the left. Several frames play in a loop.
struct Segments {
    static constexpr ContentKind kind = ContentKind::Segments;

    std::vector<Bytes> frames;    ///< At least one.
    std::set<unsigned> colons{};  ///< Set only by `SetDigit`, which keeps lit colons.
    Flags flags{};

    static Segments parse(const RawValue& value, Flags flags);
    [[nodiscard]] RawValue value() const;
    void check(const Geometry& geometry) const;
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& time) const;

    bool operator==(const Segments&) const = default;
};

/// Changes one position. On a dot matrix, a position is a cell as wide as the font's `0`.
struct SetDigit {
    DigitValue digit;
    Flags flags{};

    [[nodiscard]] Segments applied_to(Frame frame, const Geometry& geometry) const;
};

}  // namespace ch45x::display
