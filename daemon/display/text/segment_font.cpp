#include "display/text/segment_font.hpp"

#include <array>
#include <span>

#include "display/text/characters.hpp"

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

// Greek, from U+0391 and U+03B1. There is no U+03A2.
constexpr std::array<Byte, 25> greek_capitals{
//  Α     Β     Γ     Δ     Ε     Ζ     Η     Θ     Ι     Κ     Λ     Μ     Ν
    0x77, 0x7f, 0x31, 0x2b, 0x79, 0x5b, 0x76, 0x7f, 0x30, 0x75, 0x37, 0x55, 0x37,
//  Ξ     Ο     Π     Ρ           Σ     Τ     Υ     Φ     Χ     Ψ     Ω
    0x49, 0x3f, 0x37, 0x73, 0x00, 0x79, 0x78, 0x6e, 0x6b, 0x76, 0x6a, 0x6b,
};
constexpr std::array<Byte, 25> greek_small{
//  α     β     γ     δ     ε     ζ     η     θ     ι     κ     λ     μ     ν
    0x5f, 0x7c, 0x6e, 0x5d, 0x79, 0x59, 0x54, 0x7f, 0x10, 0x75, 0x74, 0x72, 0x1c,
//  ξ     ο     π     ρ     ς     σ     τ     υ     φ     χ     ψ     ω
    0x49, 0x5c, 0x54, 0x73, 0x58, 0x5c, 0x78, 0x1c, 0x6b, 0x76, 0x6a, 0x6a,
};

// Cyrillic, from U+0410 and U+0430.
constexpr std::array<Byte, 32> cyrillic_capitals{
//  А     Б     В     Г     Д     Е     Ж     З     И     Й     К     Л     М     Н     О     П
    0x77, 0x7d, 0x7f, 0x31, 0x5e, 0x79, 0x36, 0x4f, 0x3e, 0x1d, 0x75, 0x37, 0x55, 0x76, 0x3f, 0x37,
//  Р     С     Т     У     Ф     Х     Ц     Ч     Ш     Щ     Ъ     Ы     Ь     Э     Ю     Я
    0x73, 0x39, 0x78, 0x6e, 0x6b, 0x76, 0x3e, 0x66, 0x6a, 0x6a, 0x7c, 0x7e, 0x7c, 0x4f, 0x5f, 0x67,
};
constexpr std::array<Byte, 32> cyrillic_small{
//  а     б     в     г     д     е     ж     з     и     й     к     л     м     н     о     п
    0x5f, 0x7d, 0x7f, 0x50, 0x5e, 0x7b, 0x36, 0x4f, 0x1c, 0x1d, 0x75, 0x54, 0x55, 0x76, 0x5c, 0x54,
//  р     с     т     у     ф     х     ц     ч     ш     щ     ъ     ы     ь     э     ю     я
    0x73, 0x58, 0x78, 0x6e, 0x6b, 0x76, 0x1c, 0x66, 0x6a, 0x6a, 0x7c, 0x7e, 0x7c, 0x4f, 0x5f, 0x67,
};
// clang-format on

struct Alphabet {
    char32_t first;
    std::span<const Byte> shapes;
};

constexpr std::array<Byte, 1> degree{0x63};
constexpr std::array<Byte, 1> three_bars{0x49};
constexpr std::array<Byte, 5> other_cyrillic_capitals{0x79, 0x6d, 0x30, 0x30, 0x1e};  // Є Ѕ І Ї Ј
constexpr std::array<Byte, 5> other_cyrillic_small{0x79, 0x6d, 0x10, 0x10, 0x0e};

constexpr auto alphabets = std::to_array<Alphabet>({{U' ', ascii},
                                                    {U'°', degree},
                                                    {0x391, greek_capitals},
                                                    {0x3b1, greek_small},
                                                    {0x404, other_cyrillic_capitals},
                                                    {0x410, cyrillic_capitals},
                                                    {0x430, cyrillic_small},
                                                    {0x454, other_cyrillic_small},
                                                    {unknown_character, three_bars}});

}  // namespace

std::optional<Byte> segments_of(char32_t c, const Glyphs& custom) {
    if (const auto found = custom.find(c); found != custom.end()) {
        return found->second;
    }
    for (const Alphabet& alphabet : alphabets) {
        if (c >= alphabet.first && c - alphabet.first < alphabet.shapes.size()) {
            return alphabet.shapes[c - alphabet.first];
        }
    }
    return std::nullopt;
}

}  // namespace ch45x::display
