#pragma once

#include <functional>
#include <string>
#include <vector>

/// Applies Unicode's bidirectional algorithm and Arabic shaping, with FriBidi.
namespace ch45x::display {

/// One line of text in the order in which it is drawn.
struct VisualLine {
    struct Character {
        char32_t shape;     ///< Mirrored, or in the form that joins its neighbours, where that is needed.
        std::size_t index;  ///< Its place in the text as it was written.
    };

    std::vector<Character> characters;  ///< From left to right, without the controls.
    bool right_to_left = false;
};

enum class BaseDirection { OfFirstLetter, LeftToRight };

/// Returns true for the invisible characters that affect the direction of text or the joining of letters.
bool is_bidi_control(char32_t c);

/// A character keeps its plain shape if the font lacks the one that it needs.
VisualLine to_visual_order(std::u32string_view line, BaseDirection base,
                           const std::function<bool(char32_t)>& font_has);

}  // namespace ch45x::display
