#pragma once

#include "common/protocol/flags.hpp"
#include "display/geometry.hpp"

namespace ch45x::display {

/// The times that content can depend on.
struct RenderTime {
    WallTime wall{};
    bool synchronised = true;
    std::chrono::nanoseconds elapsed{};  ///< Since the content was written, without pauses.
    std::size_t frame = 0;               ///< Which frame of an animation is due.
};

/// Content arranged for one geometry. Lengths are in cells, which are digit positions or dot matrix columns.
struct Layout {
    Frame fixed;             ///< The part that does not scroll.
    std::size_t length = 0;  ///< The length of the content.

    /// The part that scrolls: one strip for digits, or one for each band of `matrix`. Each strip is either
    /// empty or `length` cells long.
    std::vector<Bytes> strips{};
    std::optional<Matrix> matrix{};
    std::set<unsigned> reversed_strips{};  ///< These start at the right edge, and scroll to the right.

    std::optional<std::chrono::nanoseconds> valid_for{};  ///< Set if the content changes with time.
    bool awaits_sync = false;

    std::u32string text{};  ///< The characters that were typeset. Empty for segments, bars and pictures.

    [[nodiscard]] bool scrolls() const { return !strips.empty(); }
};

/// Returns the number of blank cells before content of this length.
std::size_t margin_for(Align align, std::size_t length, std::size_t room);

/// Places bands of columns at the top left of a dot matrix. Bands that are wider than the matrix scroll.
Layout lay_out_bands(std::vector<Bytes> bands, const Matrix& matrix, unsigned positions);

}  // namespace ch45x::display
