#pragma once

#include "client/watch/picture.hpp"

namespace ch45x::client {

/// A view at one moment, and the marks that a pen makes of it.
struct Canvas {
    const View& view;
    const Pen& pen;

    [[nodiscard]] Byte lit(unsigned position) const;
    [[nodiscard]] bool is_lit(const std::string& state) const;

    /// One character: `fancy` or `plain` if it is lit, and otherwise at most a trace.
    [[nodiscard]] std::string mark(std::string_view fancy, std::string_view plain, bool on) const;
    [[nodiscard]] std::string dot(bool on) const;
};

/// Each of these has this many sizes. 0 is the largest.
inline constexpr unsigned picture_sizes = 4;

Strings draw_digits(const Canvas& canvas, const std::vector<unsigned>& positions, unsigned size);
Strings draw_dots(const Canvas& canvas, unsigned size);

}  // namespace ch45x::client
