#include "display/text/bidi.hpp"

#include <fribidi.h>

#include <algorithm>
#include <numeric>

namespace ch45x::display {
namespace {

constexpr char32_t first_right_to_left_character = 0x0590;
constexpr char32_t lam_alef_ligature = 0xfefb;

/// FriBidi changes both lists in place.
struct Reordering {
    std::vector<FriBidiChar> shapes;     ///< In the written order.
    std::vector<FriBidiStrIndex> order;  ///< Indices into `shapes`, from left to right.
};

// Returns true if the line runs from right to left. FriBidi fails only if it runs out of memory, and the
// order then stays as it is.
bool shape_and_reorder(Reordering& text, BaseDirection base, bool with_ligatures) {
    const auto length = static_cast<FriBidiStrIndex>(text.shapes.size());
    std::vector<FriBidiCharType> types(text.shapes.size());
    std::vector<FriBidiBracketType> brackets(text.shapes.size());
    std::vector<FriBidiLevel> levels(text.shapes.size());
    std::vector<FriBidiArabicProp> joining(text.shapes.size());
    FriBidiParType direction = base == BaseDirection::LeftToRight ? FRIBIDI_PAR_LTR : FRIBIDI_PAR_ON;
    const FriBidiFlags flags = FRIBIDI_FLAG_SHAPE_MIRRORING | FRIBIDI_FLAG_SHAPE_ARAB_PRES |
                               (with_ligatures ? FRIBIDI_FLAG_SHAPE_ARAB_LIGA : 0);

    fribidi_get_bidi_types(text.shapes.data(), length, types.data());
    fribidi_get_bracket_types(text.shapes.data(), length, types.data(), brackets.data());
    if (fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), length, &direction,
                                            levels.data()) == 0) {
        return false;
    }
    fribidi_get_joining_types(text.shapes.data(), length, joining.data());
    fribidi_join_arabic(types.data(), length, levels.data(), joining.data());
    fribidi_shape(flags, levels.data(), length, joining.data(), text.shapes.data());
    return fribidi_reorder_line(flags, types.data(), length, 0, direction, levels.data(), nullptr,
                                text.order.data()) != 0 &&
           direction == FRIBIDI_PAR_RTL;
}

}  // namespace

bool is_bidi_control(char32_t c) {
    return c == 0x061c || (c >= 0x200c && c <= 0x200f) || (c >= 0x202a && c <= 0x202e) ||
           (c >= 0x2066 && c <= 0x2069);
}

VisualLine to_visual_order(std::u32string_view line, BaseDirection base,
                           const std::function<bool(char32_t)>& font_has) {
    Reordering text{{line.begin(), line.end()}, std::vector<FriBidiStrIndex>(line.size())};
    std::iota(text.order.begin(), text.order.end(), 0);
    VisualLine visual;
    if (std::ranges::any_of(line, [](char32_t c) { return c >= first_right_to_left_character; })) {
        visual.right_to_left = shape_and_reorder(text, base, font_has(lam_alef_ligature));
    }
    visual.characters.reserve(line.size());
    for (const std::size_t index : text.order) {
        const char32_t shape = text.shapes[index];
        // A ligature replaces one of its two letters, and the filler replaces the other.
        if (shape != FRIBIDI_CHAR_FILL && !is_bidi_control(line[index])) {
            visual.characters.push_back(
                {shape == line[index] || font_has(shape) ? shape : line[index], index});
        }
    }
    return visual;
}

}  // namespace ch45x::display
