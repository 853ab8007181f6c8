#pragma once

#include <span>

#include "common/flags.hpp"
#include "display/face.hpp"
#include "display/font.hpp"

namespace ch45x::display {

/// Content as it stands on one face.
struct Layout {
    Shown still;
    Bytes tape{};                     ///< One pass of a scroll, with its gap. Empty if the content fits.
    std::optional<WallTime> until{};  ///< Set if the content follows the time of day.
};

/// Nothing if the symbols do not fit the face.
std::optional<Shown> fit(std::span<const Symbol> symbols, const Face& face, Align align);

/// Text that stands still if it fits, and scrolls if it does not.
Layout lay_out_text(std::string_view text, const Face& face, Align align);

}  // namespace ch45x::display
