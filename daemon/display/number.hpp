#pragma once

#include <string>

#include "display/text.hpp"

namespace ch45x::display {

struct NumberFormat {
    std::optional<unsigned> decimals;
    bool zero_pad = false;
    bool hex = false;
    Align align = Align::Right;
};

/// Reads words such as `decimals=2 zero-pad hex align=left`.
NumberFormat parse_number_format(std::string_view words);

/// The text that shows `value` on this face. It is too long for the face only if the whole part is.
std::string format_number(std::string_view value, const NumberFormat& format, const Face& face);

}  // namespace ch45x::display
