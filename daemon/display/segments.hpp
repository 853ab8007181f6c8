#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// One byte a position, from the left.
struct Segments {
    static constexpr ContentKind kind = ContentKind::Segments;

    Bytes bytes;
    std::set<unsigned> colons{};  ///< Only `SetDigit` can leave one lit.
    Flags flags{};

    static Segments parse(const Datum& value, Flags flags);
    [[nodiscard]] Datum value() const { return bytes; }
    void check(const Face& face) const;
    [[nodiscard]] Layout lay_out(const Face& face, const When& when) const;

    bool operator==(const Segments&) const = default;
};

/// A change to one position, which on a dot matrix is the room of one digit.
struct SetDigit {
    DigitAt digit;
    Flags flags{};

    [[nodiscard]] Segments applied_to(Shown shown, const Face& face) const;
};

}  // namespace ch45x::display
