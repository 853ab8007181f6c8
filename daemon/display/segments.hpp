#pragma once

#include "display/layout.hpp"

namespace ch45x::display {

/// One byte a position, from the left.
struct Segments {
    static constexpr ContentKind kind = ContentKind::Segments;

    Bytes bytes;
    bool colon = false;  ///< Only `with_digit` can leave it lit.
    Flags flags{};

    static Segments parse(const Datum& value, Flags flags);
    [[nodiscard]] Datum value() const { return bytes; }
    void check(const Face& face) const;
    [[nodiscard]] Layout lay_out(const Face& face, WallTime time) const;

    bool operator==(const Segments&) const = default;
};

/// `shown`, with one position changed.
Segments with_digit(Shown shown, const Face& face, const DigitAt& digit);

}  // namespace ch45x::display
