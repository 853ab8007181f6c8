#pragma once

#include "common/types.hpp"

namespace ch45x::display {

/// A dot matrix of 8 x 8 tiles. Each tile is eight positions.
///
/// A row of tiles is a band. It is drawn as one byte a column, whose bit 0 is at the top.
struct Matrix {
    unsigned across = 1;
    unsigned down = 1;
    std::vector<unsigned> tiles;          ///< The tile at each place, row by row from the top left.
    std::vector<unsigned> quarter_turns;  ///< Clockwise, for each place.
    bool mirror = false;

    [[nodiscard]] unsigned width() const { return across * 8; }
    [[nodiscard]] unsigned height() const { return down * 8; }

    /// The bit of a frame behind a pixel: position times eight, plus segment.
    [[nodiscard]] unsigned bit_at(unsigned x, unsigned y) const;

    /// Lights the dots of one column of a band.
    void paint(Bytes& frame, unsigned band, unsigned x, Byte column) const;

    /// The tiles among these positions, if there are any. Throws unless they are whole, and make a rectangle.
    [[nodiscard]] std::optional<Matrix> part(unsigned first, unsigned end) const;

    bool operator==(const Matrix&) const = default;
};

}  // namespace ch45x::display
