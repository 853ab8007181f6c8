#pragma once

#include <limits>

#include "common/limits.hpp"
#include "common/protocol/flag.hpp"

namespace ch45x {

/// The value of `--locale` that means the locale of the daemon's environment.
inline constexpr const char* system_locale = "system";

enum class Align { Left, Center, Right };

inline constexpr auto alignments = std::to_array<EnumName<Align>>(
    {{Align::Left, "left"}, {Align::Center, "center"}, {Align::Center, "centre"}, {Align::Right, "right"}});

enum class Overflow { Scroll, Exponent, Dashes };

inline constexpr auto overflows = std::to_array<EnumName<Overflow>>(
    {{Overflow::Scroll, "scroll"}, {Overflow::Exponent, "exponent"}, {Overflow::Dashes, "dashes"}});

}  // namespace ch45x

/// The flags of content. Declaring a flag here adds it to the command line, help, `Show` and the saved state.
namespace ch45x::flag {

using enum ContentKind;

inline constexpr KindSet all_kinds = ~KindSet{};
inline constexpr KindSet drawn_kinds = ~KindSet{Clear, Pause, Resume};
inline constexpr KindSet scrolling_kinds{Text, Number, Clock, Countdown, Stopwatch, Image};
inline constexpr KindSet moving_kinds{Text, Number, Clock, Countdown, Stopwatch, Image, Segments};

// Flags for the appearance of content.

inline const TypedFlag<unsigned> decimals{
    {"decimals", "N", "Round or pad to N decimals", {Number}}, 0, limits::decimals};
inline const TypedFlag<bool> zero_pad{{"zero-pad", "", "Pad the number with leading zeros", {Number}}};
inline const TypedFlag<bool> hex{{"hex", "", "Show the number in hexadecimal", {Number}}};
inline const TypedFlag<std::string> unit{
    {"unit", "TEXT", "Show this unit after the number, as much of it as fits", {Number}}, limits::name_bytes};
inline const TypedFlag<Overflow> overflow{
    {"overflow", "HOW", "If the number does not fit: scroll, exponent or dashes", {Number}}, overflows};

inline const TypedFlag<std::string> zone{{"zone", "NAME", "A time zone, such as Asia/Tokyo", {Clock}}};
inline const TypedFlag<std::string> locale{
    {"locale", "NAME", "The locale for day and month names, such as de_DE, or system", {Clock}}};
inline const TypedFlag<bool> tick{{"tick", "", "Light the colon for half of each second", {Clock}}};
inline const TypedFlag<bool> pm_point{
    {"pm-point", "", "Light the last decimal point from noon to midnight", {Clock}}};
inline const TypedFlag<bool> synced{{"synced", "", "Show dashes until the time is synchronised", {Clock}}};

inline const TypedFlag<Align> align{{"align", "WHERE", "left, center or right", scrolling_kinds}, alignments};
inline const TypedFlag<bool> blink{{"blink", "", "Make the content blink", drawn_kinds}};
inline const TypedFlag<Positions> blink_at{
    {"blink-at", "LIST", "Blink only these positions of the content, like 0,1", drawn_kinds}};
inline const TypedFlag<unsigned> brightness{
    {"brightness", "PERCENT", "The brightness while this content is shown, even at night", drawn_kinds},
    0,
    100};
inline const TypedFlag<std::chrono::milliseconds> step{
    {"step", "DURATION", "The time for one step of a scroll, or for one frame", moving_kinds}, 10ms, 1min};
inline const TypedFlag<std::chrono::milliseconds> dwell{
    {"dwell", "DURATION", "Pause this long at each end of a scroll, then jump back", scrolling_kinds},
    10ms,
    1h};
inline const TypedFlag<std::string> field{
    {"field", "NAME", "Apply only to this field of the panel", all_kinds}};

// Flags that choose the layer and its lifetime. `appearance_flags` relies on `layer` being the first.

inline const TypedFlag<std::string> layer{
    {"layer", "NAME", "Use this layer instead of the base layer", all_kinds}};
inline const TypedFlag<std::int32_t> priority{
    {"priority", "N", "The layer's priority; the highest is shown (base: 0, new layer: 1)", all_kinds},
    std::numeric_limits<std::int32_t>::min(),
    std::numeric_limits<std::int32_t>::max()};
inline const TypedFlag<std::chrono::milliseconds> lifetime{
    {"for", "DURATION", "Remove after this long, like 5s; if used alone, show above other layers",
     drawn_kinds}};
inline const TypedFlag<unsigned> passes{
    {"passes", "N", "Like --for, but end after N scroll passes or animation loops", moving_kinds},
    1,
    limits::passes};
inline const TypedFlag<std::chrono::milliseconds> turn{
    {"turn", "DURATION", "With --layer or --tied: take turns with other such layers", drawn_kinds},
    10ms,
    longest_duration};
inline const TypedFlag<bool> queue{
    {"queue", "", "Wait until earlier passing messages have ended", drawn_kinds}};
inline const TypedFlag<bool> wait{
    {"wait", "", "Wait until the content ends, or a countdown reaches zero", drawn_kinds}};
inline const TypedFlag<bool> tied{
    {"tied", "", "With - or --wait: remove the layer when the command ends", drawn_kinds}};
inline const TypedFlag<bool> messages{
    {"messages", "", "End your temporary messages (as root: those of all users)", {Clear}}};
inline const TypedFlag<bool> all{
    {"all", "", "Clear the base layers and all your layers (as root: all layers)", {Clear}}};

/// Limits a call to the layers of its own connection, whose names nobody else can take. It is only an option
/// of `Show`, because each command has a new connection.
inline const TypedFlag<bool> own{{"own", "", "", all_kinds}};

std::vector<const Flag*> command_line_flags(ContentKind kind);

/// The flags of `kind` that set the appearance or the field.
std::vector<const Flag*> appearance_flags(ContentKind kind);

}  // namespace ch45x::flag
