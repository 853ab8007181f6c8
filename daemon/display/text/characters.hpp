#pragma once

#include <functional>
#include <string>

/// From any text to the characters that a font has.
namespace ch45x::display {

/// Stands for a character that a font lacks.
inline constexpr char32_t unknown_character = 0xfffd;

/// One code point for each character as a reader counts them. Each kind of line end is `\n`.
std::u32string characters_of(std::string_view utf8);

/// The same, with what a font lacks put in plainer characters: `℃` as `°C`, and `É` as `E`.
std::u32string spell(std::string_view utf8, const std::function<bool(char32_t)>& font_has);

/// The ASCII digit for a decimal digit of any script, and otherwise `c`.
char32_t plain_digit(char32_t c);

}  // namespace ch45x::display
