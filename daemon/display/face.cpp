#include "display/face.hpp"

#include <utility>

#include "common/error.hpp"

namespace ch45x::display {

// A tile that is not turned has a position for each row, and segment a at its left.
unsigned Matrix::bit_at(unsigned x, unsigned y) const {
    const unsigned place = y / 8 * across + x / 8;
    unsigned column = x % 8;
    unsigned row = y % 8;
    for (unsigned turn = 0; turn < quarter_turns.at(place); ++turn) {
        row = 7 - std::exchange(column, row);
    }
    return (tiles.at(place) * 8 + row) * 8 + (mirror ? 7 - column : column);
}

void Face::check_position(unsigned position) const {
    if (positions() == 0) {
        throw Error(Cause::InvalidArgument, "this panel has no positions; list them with digits in its file");
    }
    if (position >= positions()) {
        throw Error(Cause::InvalidArgument, "position {} is out of range; this panel has 0 to {}", position,
                    positions() - 1);
    }
}

std::vector<unsigned> Face::bar_bits() const {
    std::vector<unsigned> bits;
    for (unsigned at = 0; at < positions() * 8 && bar_length != bits.size(); ++at) {
        if (has_bit(segments[at / 8], at % 8)) {
            bits.push_back(at);
        }
    }
    return bits;
}

std::vector<std::vector<unsigned>> Face::dots() const {
    if (!matrix) {
        return bar_length ? std::vector<std::vector<unsigned>>{bar_bits()}
                          : std::vector<std::vector<unsigned>>{};
    }
    std::vector<std::vector<unsigned>> rows(matrix->height());
    for (unsigned y = 0; y < rows.size(); ++y) {
        for (unsigned x = 0; x < matrix->width(); ++x) {
            rows[y].push_back(matrix->bit_at(x, y));
        }
    }
    return rows;
}

}  // namespace ch45x::display
