#pragma once

#include "common/types.hpp"

namespace ch45x::display {

/// A dot matrix made of 8 x 8 tiles. Each tile takes eight positions.
///
/// A row of tiles is called a band. A band is drawn as one byte per column, with bit 0 at the top.
struct Matrix {
    unsigned across = 1;
    unsigned down = 1;
    std::vector<unsigned> tiles;          ///< The tile at each place, row by row from the top left.
    std::vector<unsigned> quarter_turns;  ///< The clockwise rotation of the tile at each place.
    bool mirror = false;

    [[nodiscard]] unsigned width() const { return across * 8; }
    [[nodiscard]] unsigned height() const { return down * 8; }

    /// Returns the index of a pixel's bit in `Frame::segments`, which is `position * 8 + segment`.
    [[nodiscard]] unsigned bit_at(unsigned x, unsigned y) const;

    /// Lights the dots of one column of a band.
    void paint(Bytes& segments, unsigned band, unsigned x, Byte column) const;

    /// Returns the tiles in this range of positions, or nullopt if it has none. Throws unless they are whole
    /// tiles that form a rectangle.
    [[nodiscard]] std::optional<Matrix> part(unsigned first, unsigned end) const;

    bool operator==(const Matrix&) const = default;
};

}  // namespace ch45x::display
