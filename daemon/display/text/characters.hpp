#pragma once

#include <functional>
#include <string>

/// Converts any text to the characters that a font has.
namespace ch45x::display {

/// Replaces a character that the font lacks.
inline constexpr char32_t unknown_character = 0xfffd;

/// Returns one code point for each grapheme cluster (visible character). All line ends become `\n`.
/// Invisible format characters are dropped, unless `is_kept` returns true for them.
std::u32string characters_of(std::string_view utf8, const std::function<bool(char32_t)>& is_kept = nullptr);

/// Like `characters_of`, but replaces characters that the font lacks with simpler ones, such as `℃` with `°C`
/// and `É` with `E`. It keeps the bidirectional controls for which `font_has` returns true.
std::u32string spell(std::string_view utf8, const std::function<bool(char32_t)>& font_has);

/// Converts a decimal digit of any script to ASCII. Returns other characters unchanged.
char32_t to_ascii_digit(char32_t c);

}  // namespace ch45x::display
