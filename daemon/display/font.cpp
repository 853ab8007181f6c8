#include "display/font.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "common/error.hpp"
#include "common/utf8.hpp"

namespace ch45x::display {
namespace {

// clang-format off
constexpr std::array<Byte, 95> ascii{
//  sp    !     "     #     $     %     &     '     (     )     *     +     ,     -     .     /
    0x00, 0x82, 0x22, 0x36, 0x2d, 0x24, 0x7b, 0x20, 0x39, 0x0f, 0x63, 0x46, 0x80, 0x40, 0x80, 0x52,
//  0     1     2     3     4     5     6     7     8     9     :     ;     <     =     >     ?
    0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x80, 0x0d, 0x61, 0x48, 0x43, 0x53,
//  @     A     B     C     D     E     F     G     H     I     J     K     L     M     N     O
    0x5f, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71, 0x3d, 0x76, 0x30, 0x1e, 0x75, 0x38, 0x55, 0x37, 0x3f,
//  P     Q     R     S     T     U     V     W     X     Y     Z     [     \     ]     ^     _
    0x73, 0x67, 0x50, 0x6d, 0x78, 0x3e, 0x3e, 0x6a, 0x76, 0x6e, 0x5b, 0x39, 0x64, 0x0f, 0x23, 0x08,
//  `     a     b     c     d     e     f     g     h     i     j     k     l     m     n     o
    0x02, 0x5f, 0x7c, 0x58, 0x5e, 0x7b, 0x71, 0x6f, 0x74, 0x10, 0x0e, 0x75, 0x30, 0x55, 0x54, 0x5c,
//  p     q     r     s     t     u     v     w     x     y     z     {     |     }     ~
    0x73, 0x67, 0x50, 0x6d, 0x78, 0x1c, 0x1c, 0x6a, 0x76, 0x6e, 0x5b, 0x46, 0x30, 0x70, 0x01,
};
// clang-format on

constexpr Byte degree = 0x63;
constexpr Byte three_bars = 0x49;

// Characters that Unicode does not take apart into ASCII and a mark, each followed by its stand-in.
constexpr std::u32string_view stand_ins = U"ØOøoŁLłlĐDđdĦHħhıi−-–-—-‐-‑-‘'’'“\"”\"";

utf8proc_category_t category(char32_t c) {
    return utf8proc_category(static_cast<utf8proc_int32_t>(c));
}

char32_t plain(char32_t c) {
    if (c == '\t' || c == '\n' || c == '\r' || category(c) == UTF8PROC_CATEGORY_ZS) {
        return ' ';
    }
    if (c < 0x80) {
        return c;
    }
    if (const std::size_t at = stand_ins.find(c); at != std::u32string_view::npos) {
        return stand_ins[at + 1];
    }
    std::array<utf8proc_int32_t, 4> parts{};
    const auto count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(c), parts.data(), parts.size(),
                                               UTF8PROC_DECOMPOSE, nullptr);
    // Only letters lose their marks: a crossed-out equals sign is not an equals sign.
    const bool letter = category(c) == UTF8PROC_CATEGORY_LU || category(c) == UTF8PROC_CATEGORY_LL;
    return letter && count > 0 ? static_cast<char32_t>(parts[0]) : c;
}

Symbol symbol_of_plain(char32_t c) {
    if (c == '.' || c == ',') {
        return {Symbol::Kind::Point};
    }
    if (c == ':') {
        return {Symbol::Kind::Colon};
    }
    if (c == U'°' || c == U'º') {
        return {Symbol::Kind::Glyph, degree};
    }
    return {Symbol::Kind::Glyph, c >= ' ' && c <= '~' ? ascii[c - ' '] : three_bars};
}

}  // namespace

std::vector<Symbol> spell(std::string_view utf8) {
    // `$(command)` drops the last line end, and other ways of getting a line do not.
    while (utf8.ends_with('\n') || utf8.ends_with('\r')) {
        utf8.remove_suffix(1);
    }
    std::vector<Symbol> symbols;
    utf8proc_int32_t state = 0;
    utf8proc_int32_t previous = '\n';
    symbols.reserve(utf8.size());
    // Most text is this, and needs none of Unicode's tables.
    if (std::ranges::all_of(utf8, [](char c) { return c >= ' ' && c <= '~'; })) {
        std::ranges::transform(utf8, std::back_inserter(symbols), symbol_of_plain);
        return symbols;
    }
    for (const char32_t c : decode_utf8(utf8)) {
        const bool starts =
            utf8proc_grapheme_break_stateful(previous, static_cast<utf8proc_int32_t>(c), &state);
        previous = static_cast<utf8proc_int32_t>(c);
        if (starts && category(c) != UTF8PROC_CATEGORY_CF) {
            symbols.push_back(symbol_of_plain(plain(c)));
        }
    }
    return symbols;
}

Byte spell_one(std::string_view utf8) {
    const std::vector<Symbol> symbols = spell(utf8);
    const auto is_glyph = [&](std::size_t i) { return symbols[i].kind == Symbol::Kind::Glyph; };
    if (symbols.empty()) {
        return 0;
    }
    if (symbols.size() == 1) {
        return is_glyph(0) ? symbols[0].segments : point_bit;
    }
    if (symbols.size() > 2 || !is_glyph(0) || is_glyph(1)) {
        throw Error(Cause::InvalidArgument,
                    "{} does not fit one position; give one character, like 7, A or 8.", quote(utf8));
    }
    return symbols[0].segments | point_bit;
}

}  // namespace ch45x::display
