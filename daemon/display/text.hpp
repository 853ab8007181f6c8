#pragma once

#include <span>

#include "display/face.hpp"
#include "display/font.hpp"

namespace ch45x::display {

enum class Align { Left, Center, Right };

Align parse_align(std::string_view word);

/// Nothing if the symbols do not fit the face.
std::optional<Shown> fit(std::span<const Symbol> symbols, const Face& face, Align align);

/// One pass of a scroll: the cells, and then the gap.
Bytes scroll_tape(std::span<const Symbol> symbols, const Face& face);

}  // namespace ch45x::display
