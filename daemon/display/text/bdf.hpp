#pragma once

#include <string>

#include "display/text/dot_font.hpp"

namespace ch45x::display {

struct BdfFont {
    DotFont font;
    std::optional<std::string> unknown_charset{};  ///< If this is set, the codes were read as Unicode.
};

/// Parses a font in X11's Bitmap Distribution Format. Errors name `file` and the line, but never quote the
/// file's content.
BdfFont read_bdf(std::string_view bytes, const std::string& file);

}  // namespace ch45x::display
