#pragma once

#include <limits>

#include "common/flag.hpp"
#include "common/limits.hpp"

namespace ch45x {

enum class Align { Left, Center, Right };

inline constexpr auto alignments = std::to_array<Word<Align>>(
    {{Align::Left, "left"}, {Align::Center, "center"}, {Align::Center, "centre"}, {Align::Right, "right"}});

enum class Overflow { Scroll, Exponent, Dashes };

inline constexpr auto overflows = std::to_array<Word<Overflow>>(
    {{Overflow::Scroll, "scroll"}, {Overflow::Exponent, "exponent"}, {Overflow::Dashes, "dashes"}});

}  // namespace ch45x

/// Every flag of a write. One that is declared here is parsed, offered, sent, checked and saved.
namespace ch45x::flag {

using enum ContentKind;

inline constexpr Kinds every_kind = ~Kinds{};
inline constexpr Kinds all_but_clear = ~Kinds{Clear};
inline constexpr Kinds kinds_that_scroll{Text, Number, Clock, Countdown, Stopwatch, Image};

// How content looks.

inline const FlagOf<unsigned> decimals{
    {"decimals", "N", "Round or pad to N decimals", {Number}}, 0, limits::decimals};
inline const FlagOf<bool> zero_pad{{"zero-pad", "", "Fill the left with zeros", {Number}}};
inline const FlagOf<bool> hex{{"hex", "", "Show it in hexadecimal", {Number}}};
inline const FlagOf<std::string> unit{{"unit", "TEXT", "Put this after it, as far as it fits", {Number}},
                                      limits::name_bytes};
inline const FlagOf<Overflow> overflow{
    {"overflow", "HOW", "If it does not fit: scroll, exponent or dashes", {Number}}, overflows};

inline const FlagOf<std::string> zone{{"zone", "NAME", "A time zone, such as Asia/Tokyo", {Clock}}};
inline const FlagOf<bool> tick{{"tick", "", "Light the colon for half of each second", {Clock}}};
inline const FlagOf<bool> pm_point{{"pm-point", "", "Light the last point from noon", {Clock}}};
inline const FlagOf<bool> synced{{"synced", "", "Show dashes until the time is synchronised", {Clock}}};

inline const FlagOf<Align> align{
    {"align", "WHERE", "left, center or right", {Text, Number, Clock, Countdown, Stopwatch}}, alignments};
inline const FlagOf<bool> blink{{"blink", "", "Blink for as long as it shows", all_but_clear}};
inline const FlagOf<std::chrono::milliseconds> step{
    {"step", "DURATION", "The time for one step of scrolling", kinds_that_scroll}, 10ms, 1min};
inline const FlagOf<std::string> field{{"field", "NAME", "Only this field of the panel", every_kind}};

// From here on: its layer, and how long it lasts.

inline const FlagOf<std::string> layer{{"layer", "NAME", "Write this layer, not the base", every_kind}};
inline const FlagOf<std::int32_t> priority{
    {"priority", "N", "The highest layer shows; the base has 0, a new one 1", every_kind},
    std::numeric_limits<std::int32_t>::min(),
    std::numeric_limits<std::int32_t>::max()};
inline const FlagOf<std::chrono::milliseconds> lifetime{
    {"for", "DURATION", "Go away after 500ms, 5s, 2m...; alone, show above the rest", all_but_clear}};
inline const FlagOf<unsigned> passes{
    {"passes", "N", "Like --for, in passes of the scroll", kinds_that_scroll}, 1, limits::passes};
inline const FlagOf<std::chrono::milliseconds> turn{
    {"turn", "DURATION", "With --layer or --tied: take turns with other such layers", all_but_clear},
    10ms,
    longest_duration};
inline const FlagOf<bool> queue{{"queue", "", "Let the passing messages before it end first", all_but_clear}};
inline const FlagOf<bool> wait{
    {"wait", "", "Return when it has ended, or a countdown is at zero", all_but_clear}};
inline const FlagOf<bool> tied{
    {"tied", "", "With - or --wait: the layer goes when the command ends", all_but_clear}};

/// Those that say how content looks, or in which field.
std::vector<const Flag*> of_appearance(ContentKind kind);

}  // namespace ch45x::flag
