#include "display/matrix.hpp"

#include <algorithm>
#include <utility>

#include "common/error.hpp"

namespace ch45x::display {

// In a tile that is not rotated, each row is one position, and segment a is the leftmost dot.
unsigned Matrix::bit_at(unsigned x, unsigned y) const {
    const unsigned place = y / 8 * across + x / 8;
    unsigned column = x % 8;
    unsigned row = y % 8;
    for (unsigned turn = 0; turn < quarter_turns.at(place); ++turn) {
        row = 7 - std::exchange(column, row);
    }
    return (tiles.at(place) * 8 + row) * 8 + (mirror ? 7 - column : column);
}

void Matrix::paint(Bytes& segments, unsigned band, unsigned x, Byte column) const {
    for (unsigned y = 0; y < 8; ++y) {
        if (has_bit(column, y)) {
            const unsigned index = bit_at(x, band * 8 + y);
            segments[index / 8] |= bit(index % 8);
        }
    }
}

std::optional<Matrix> Matrix::part(unsigned first, unsigned end) const {
    Matrix part{0, 0, {}, {}, mirror};
    unsigned left = across;
    unsigned right = 0;
    unsigned top = down;
    for (unsigned place = 0; place < tiles.size(); ++place) {
        if (tiles[place] * 8 + 8 > first && tiles[place] * 8 < end) {
            left = std::min(left, place % across);
            right = std::max(right, place % across);
            top = std::min(top, place / across);
            part.across = right - left + 1;
            part.down = place / across - top + 1;
            part.tiles.push_back(tiles[place] - first / 8);
            part.quarter_turns.push_back(quarter_turns[place]);
        }
    }
    if (part.tiles.empty()) {
        return std::nullopt;
    }
    const unsigned places = part.across * part.down;
    if (first % 8 != 0 || end - first != places * 8 || part.tiles.size() != places) {
        throw Error(Cause::InvalidArgument,
                    "on a dot matrix a field must be a rectangle of whole tiles; tile 0 is positions 0 to 7, "
                    "tile 1 is 8 to 15, and so on");
    }
    return part;
}

}  // namespace ch45x::display
