#pragma once

#include "client/watch/picture.hpp"

namespace ch45x::client {

/// Decides what is lit at this moment, and which characters to draw for it.
struct Canvas {
    const PanelView& view;
    const DrawOptions& options;

    [[nodiscard]] Byte lit_segments(unsigned position) const;
    [[nodiscard]] bool is_lit(const std::string& state) const;

    /// Returns one cell: `unicode` or `ascii` if it is on, and otherwise a faint dot or a space.
    [[nodiscard]] std::string glyph_for(std::string_view unicode, std::string_view ascii, bool on) const;
    [[nodiscard]] std::string dot(bool on) const;
};

/// The number of sizes that the functions below can draw. Size 0 is the largest.
inline constexpr unsigned size_count = 4;

Strings draw_digits(const Canvas& canvas, const std::vector<unsigned>& positions, unsigned size);
Strings draw_dots(const Canvas& canvas, unsigned size);

}  // namespace ch45x::client
