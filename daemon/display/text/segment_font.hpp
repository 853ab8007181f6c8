#pragma once

#include <map>

#include "common/types.hpp"

namespace ch45x::display {

/// A panel's own shapes for seven segments. They replace those of the font, or add to them.
using Glyphs = std::map<char32_t, Byte>;

/// Nothing for a character that has no shape.
std::optional<Byte> segments_of(char32_t c, const Glyphs& own);

/// Such a character takes no position if it can light a point or a colon.
constexpr bool is_mark(char32_t c) {
    return c == '.' || c == ',' || c == ':';
}

}  // namespace ch45x::display
