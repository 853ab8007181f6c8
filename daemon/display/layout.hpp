#pragma once

#include "common/protocol/flags.hpp"
#include "display/geometry.hpp"

namespace ch45x::display {

/// All that content may follow.
struct RenderTime {
    WallTime wall{};
    bool synchronised = true;
    std::chrono::nanoseconds elapsed{};  ///< Since it was written.
};

/// Content as it stands on one face. It is measured in cells: positions, or the columns of a dot matrix.
struct Layout {
    Frame still;
    std::size_t length = 0;  ///< Of the content.

    /// What scrolls over `still`: one tape for digits, and one for each band of `matrix`. A tape is empty, or
    /// else `length` long.
    std::vector<Bytes> tapes{};
    std::optional<Matrix> matrix{};

    std::optional<std::chrono::nanoseconds> holds_for{};  ///< Set if it follows the time.
    bool awaits_sync = false;

    [[nodiscard]] bool scrolls() const { return !tapes.empty(); }
};

/// Bands of columns, from the top left of a dot matrix. Those that are wider than it scroll.
Layout lay_out_bands(std::vector<Bytes> bands, const Matrix& matrix, unsigned positions);

}  // namespace ch45x::display
