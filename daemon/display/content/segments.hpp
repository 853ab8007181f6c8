#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// One byte a position, from the left.
struct Segments {
    static constexpr ContentKind kind = ContentKind::Segments;

    Bytes bytes;
    std::set<unsigned> colons{};  ///< Only `SetDigit` can leave one lit.
    Flags flags{};

    static Segments parse(const RawValue& value, Flags flags);
    [[nodiscard]] RawValue value() const { return bytes; }
    void check(const Geometry& geometry) const;
    [[nodiscard]] Layout lay_out(const Geometry& geometry, const RenderTime& when) const;

    bool operator==(const Segments&) const = default;
};

/// A change to one position, which on a dot matrix is the room of one digit.
struct SetDigit {
    DigitValue digit;
    Flags flags{};

    [[nodiscard]] Segments applied_to(Frame frame, const Geometry& geometry) const;
};

}  // namespace ch45x::display
