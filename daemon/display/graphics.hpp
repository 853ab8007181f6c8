#pragma once

#include <string_view>

#include "display/face.hpp"

namespace ch45x::display {

/// Lights segments in order, from segment a of position 0.
Bytes bar_frame(double percent, const Face& face);

/// The rows of a dot matrix, or the one row of a bar graph, as bits of a frame. Empty for digits.
std::vector<std::vector<unsigned>> dots_of(const Face& face);

/// Reads a plain or raw PBM picture of exactly the matrix's size. Black pixels light.
Bytes image_frame(std::string_view pbm, const Face& face);

}  // namespace ch45x::display
