#include "display/text/characters.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "common/text/utf8.hpp"

namespace ch45x::display {
namespace {

// Characters that Unicode does not take apart as a reader would, each followed by its stand-in.
constexpr std::u32string_view stand_ins = U"ØOøoŁLłlĐDđdĦHħhıi−-–-—-‐-‑-‘'’'“\"”\"˚°º°٫,";

utf8proc_category_t category(char32_t c) {
    return utf8proc_category(static_cast<utf8proc_int32_t>(c));
}

// Most text is of these, which join no neighbour and always show. Combining marks begin at U+0300.
bool stands_alone(char32_t c) {
    return c < 0x300 && c != '\r' && c != 0xad;
}

// One step towards ASCII, or `c` itself where there is none.
std::u32string plainer(char32_t c) {
    if (c == '\t' || c == '\n' || category(c) == UTF8PROC_CATEGORY_ZS) {
        return U" ";
    }
    if (const std::size_t at = stand_ins.find(c); at != std::u32string_view::npos && at % 2 == 0) {
        return {stand_ins[at + 1]};
    }
    std::array<utf8proc_int32_t, 8> parts{};
    const auto count = utf8proc_decompose_char(
        static_cast<utf8proc_int32_t>(c), parts.data(), parts.size(),
        static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT), nullptr);
    if (category(c) == UTF8PROC_CATEGORY_ND || count <= 0 || count > std::ssize(parts)) {
        return {plain_digit(c)};
    }
    std::u32string plain(parts.begin(), parts.begin() + count);
    // Only letters lose their marks: a crossed-out equals sign is not an equals sign.
    if (category(c) == UTF8PROC_CATEGORY_LU || category(c) == UTF8PROC_CATEGORY_LL) {
        std::erase_if(plain, [](char32_t part) { return category(part) == UTF8PROC_CATEGORY_MN; });
    }
    return plain;
}

// NOLINTNEXTLINE(misc-no-recursion): each step is plainer, and none leads back.
bool spell_one(char32_t c, const std::function<bool(char32_t)>& font_has, std::u32string& spelt) {
    if (font_has(c)) {
        spelt += c;
        return true;
    }
    bool known = true;
    for (const char32_t part : plainer(c)) {
        known = known && part != c && spell_one(part, font_has, spelt);
    }
    return known;
}

}  // namespace

// Unicode keeps each script's digits together, from zero.
char32_t plain_digit(char32_t c) {
    char32_t run = 0;
    while (category(c - run) == UTF8PROC_CATEGORY_ND) {
        ++run;
    }
    return run > 0 ? U'0' + (run - 1) % 10 : c;
}

std::u32string characters_of(std::string_view utf8) {
    // `$(command)` drops the last line end, and other ways of getting a line do not.
    while (utf8.ends_with('\n') || utf8.ends_with('\r')) {
        utf8.remove_suffix(1);
    }
    std::u32string decoded = decode_utf8(utf8);
    if (std::ranges::all_of(decoded, stands_alone)) {
        return decoded;
    }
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
        if (utf8proc_grapheme_break_stateful(previous, point, &state) &&
            category(c) != UTF8PROC_CATEGORY_CF) {
            characters += c == '\r' ? U'\n' : c;
        }
        previous = point;
    }
    return characters;
}

std::u32string spell(std::string_view utf8, const std::function<bool(char32_t)>& font_has) {
    // A long text has few different characters, and most are spelt with one.
    std::array<std::pair<char32_t, char32_t>, 128> recent{};
    std::u32string spelt = characters_of(utf8);
    std::u32string plain;
    std::u32string before;  // What is done, up to the last that was not spelt with one.
    std::size_t copied = 0;
    for (std::size_t at = 0; at < spelt.size(); ++at) {
        const char32_t c = spelt[at];
        auto& [character, spelling] = recent[c % recent.size()];
        if (character != c || spelling == 0) {
            plain.clear();
            if (!spell_one(c, font_has, plain)) {
                plain = unknown_character;
            }
            if (plain.size() != 1) {
                before.append(spelt, copied, at - copied).append(plain);
                copied = at + 1;
                continue;
            }
            character = c;
            spelling = plain.front();
        }
        spelt[at] = spelling;
    }
    spelt.replace(0, copied, before);
    return spelt;
}

}  // namespace ch45x::display
