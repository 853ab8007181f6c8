#pragma once

#include <string>

#include "display/text/dot_font.hpp"

namespace ch45x::display {

/// Parses a font in X11's Bitmap Distribution Format. Errors name `file` and the line, but never quote the
/// file's content.
DotFont read_bdf(std::string_view bytes, const std::string& file);

}  // namespace ch45x::display
