#pragma once

#include <map>

#include "common/types.hpp"

namespace ch45x::display {

/// Custom seven-segment shapes from the panel file. They override or extend the built-in font.
using Glyphs = std::map<char32_t, Byte>;

/// Returns nullopt if the character has no shape.
std::optional<Byte> segments_of(char32_t c, const Glyphs& custom);

/// A mark is a character that takes no position of its own when it can light a point or a colon.
constexpr bool is_mark(char32_t c) {
    return c == '.' || c == ',' || c == ':';
}

}  // namespace ch45x::display
