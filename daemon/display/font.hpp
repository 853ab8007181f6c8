#pragma once

#include <string_view>
#include <vector>

#include "common/types.hpp"

namespace ch45x::display {

struct Symbol {
    enum class Kind { Glyph, Point, Colon } kind = Kind::Glyph;
    Byte segments = 0;
};

/// One symbol for each character as a reader counts them.
std::vector<Symbol> spell(std::string_view utf8);

/// The byte for one position: a character, with or without a point after it.
Byte spell_one(std::string_view utf8);

}  // namespace ch45x::display
