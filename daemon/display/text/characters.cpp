#include "display/text/characters.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "common/text/utf8.hpp"
#include "display/text/bidi.hpp"

namespace ch45x::display {
namespace {

// Pairs of a character and its substitute, for characters that have no useful Unicode decomposition.
constexpr std::u32string_view substitutes = U"ØOøoŁLłlĐDđdĦHħhıi−-–-—-‐-‑-‘'’'“\"”\"˚°º°٫,";

utf8proc_category_t category(char32_t c) {
    return utf8proc_category(static_cast<utf8proc_int32_t>(c));
}

// Returns a replacement that is one step closer to ASCII, or `c` itself if there is none.
std::u32string simplify(char32_t c) {
    if (c == '\t' || c == '\n' || category(c) == UTF8PROC_CATEGORY_ZS) {
        return U" ";
    }
    if (const std::size_t at = substitutes.find(c); at != std::u32string_view::npos && at % 2 == 0) {
        return {substitutes[at + 1]};
    }
    std::array<utf8proc_int32_t, 8> parts{};
    const auto count = utf8proc_decompose_char(
        static_cast<utf8proc_int32_t>(c), parts.data(), parts.size(),
        static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT), nullptr);
    if (category(c) == UTF8PROC_CATEGORY_ND || count <= 0 || count > std::ssize(parts)) {
        return {to_ascii_digit(c)};
    }
    std::u32string plain(parts.begin(), parts.begin() + count);
    // Only letters lose their combining marks, because `≠` must not become `=`.
    if (category(c) == UTF8PROC_CATEGORY_LU || category(c) == UTF8PROC_CATEGORY_LL) {
        std::erase_if(plain, [](char32_t part) { return category(part) == UTF8PROC_CATEGORY_MN; });
    }
    return plain;
}

// NOLINTNEXTLINE(misc-no-recursion): `simplify` has no cycles, so the recursion ends.
bool append_spelling(char32_t c, const std::function<bool(char32_t)>& font_has, std::u32string& spelled) {
    if (font_has(c)) {
        spelled += c;
        return true;
    }
    bool known = true;
    for (const char32_t part : simplify(c)) {
        known = known && part != c && append_spelling(part, font_has, spelled);
    }
    return known;
}

}  // namespace

// In Unicode, the ten digits of each script are consecutive and start at zero.
char32_t to_ascii_digit(char32_t c) {
    char32_t run = 0;
    while (category(c - run) == UTF8PROC_CATEGORY_ND) {
        ++run;
    }
    return run > 0 ? U'0' + (run - 1) % 10 : c;
}

std::u32string characters_of(std::string_view utf8, const std::function<bool(char32_t)>& is_kept) {
    // Trailing line ends are dropped, as the shell's `$(command)` does.
    while (utf8.ends_with('\n') || utf8.ends_with('\r')) {
        utf8.remove_suffix(1);
    }
    const std::u32string decoded = decode_utf8(utf8);
    std::vector<utf8proc_int32_t> points(decoded.begin(), decoded.end());
    const auto composed =
        utf8proc_normalize_utf32(points.data(), std::ssize(points),
                                 static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_STABLE));
    points.resize(static_cast<std::size_t>(std::max<utf8proc_ssize_t>(composed, 0)));

    std::u32string characters;
    utf8proc_int32_t state = 0;
    utf8proc_int32_t previous = '\n';
    for (const utf8proc_int32_t point : points) {
        const auto c = static_cast<char32_t>(point);
        const bool starts_cluster = utf8proc_grapheme_break_stateful(previous, point, &state);
        if (category(c) == UTF8PROC_CATEGORY_CF ? is_kept && is_kept(c) : starts_cluster) {
            characters += c == '\r' ? U'\n' : c;
        }
        previous = point;
    }
    return characters;
}

std::u32string spell(std::string_view utf8, const std::function<bool(char32_t)>& font_has) {
    const auto is_kept = [&](char32_t c) { return is_bidi_control(c) && font_has(c); };
    std::u32string spelled;
    for (const char32_t c : characters_of(utf8, is_kept)) {
        const std::size_t size_before = spelled.size();
        if (!append_spelling(c, font_has, spelled)) {
            spelled.resize(size_before);
            spelled += unknown_character;
        }
    }
    return spelled;
}

}  // namespace ch45x::display
