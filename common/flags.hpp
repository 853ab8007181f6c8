#pragma once

#include <limits>

#include "common/flag.hpp"
#include "common/limits.hpp"

namespace ch45x {

enum class Align { Left, Center, Right };

inline constexpr auto alignments = std::to_array<Word<Align>>(
    {{Align::Left, "left"}, {Align::Center, "center"}, {Align::Center, "centre"}, {Align::Right, "right"}});

}  // namespace ch45x

/// Every flag of a write. One that is declared here is parsed, offered, sent, checked and saved.
namespace ch45x::flag {

using enum ContentKind;

inline std::vector<ContentKind> every_kind(std::optional<ContentKind> except = std::nullopt) {
    std::vector<ContentKind> kinds;
    for (const Word<ContentKind>& kind : content_kinds) {
        if (kind.value != except) {
            kinds.push_back(kind.value);
        }
    }
    return kinds;
}

// How content looks.

inline const FlagOf<unsigned> decimals{
    {"decimals", "N", "Round or pad to N decimals", {Number}}, 0, limits::decimals};
inline const FlagOf<bool> zero_pad{{"zero-pad", "", "Fill the left with zeros", {Number}}};
inline const FlagOf<bool> hex{{"hex", "", "Show it in hexadecimal", {Number}}};
inline const FlagOf<Align> align{{"align", "WHERE", "left, center or right", {Text, Number}}, alignments};

// Which layer it goes to.

inline const FlagOf<std::string> layer{{"layer", "NAME", "Write this layer, not the base", every_kind()}};
inline const FlagOf<std::int32_t> priority{
    {"priority", "N", "The highest layer shows; the base has 0, a new one 1", every_kind()},
    std::numeric_limits<std::int32_t>::min(),
    std::numeric_limits<std::int32_t>::max()};
inline const FlagOf<std::chrono::milliseconds> lifetime{
    {"for", "DURATION", "Go away after 500ms, 5s, 2m...; alone, show above the rest", every_kind(Clear)}};
inline const FlagOf<bool> tied{
    {"tied", "", "With `text -`: the layer goes when the command ends", every_kind(Clear)}};

}  // namespace ch45x::flag
