#pragma once

#include <bit>
#include <optional>

#include "common/types.hpp"

namespace ch45x::display {

/// A dot matrix of 8 x 8 tiles. Each tile is eight positions.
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

    bool operator==(const Matrix&) const = default;
};

/// A panel as the eye sees it, whatever its wiring.
struct Face {
    Bytes segments;  ///< For each position, the segments that it has.
    std::optional<unsigned> colon_after{};
    std::optional<unsigned> bar_length{};
    std::optional<Matrix> matrix{};
    std::chrono::milliseconds scroll_step = 300ms;

    [[nodiscard]] std::size_t positions() const { return segments.size(); }
    [[nodiscard]] bool has_point(std::size_t position) const {
        return has_bit(segments[position], point_segment);
    }

    /// How many segments there are in all.
    [[nodiscard]] unsigned lights() const {
        unsigned count = 0;
        for (const Byte has : segments) {
            count += static_cast<unsigned>(std::popcount(has));
        }
        return count;
    }

    void check_position(unsigned position) const;

    /// The bits of a frame that a bar fills, in order.
    [[nodiscard]] std::vector<unsigned> bar_bits() const;

    /// The rows of a dot matrix, or the one row of a bar graph, as bits of a frame. Empty for digits.
    [[nodiscard]] std::vector<std::vector<unsigned>> dots() const;

    bool operator==(const Face&) const = default;
};

/// What a layer shows at one moment.
struct Shown {
    Bytes frame;
    bool colon = false;

    bool operator==(const Shown&) const = default;
};

}  // namespace ch45x::display
