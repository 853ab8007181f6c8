#pragma once

#include "common/text/enum_names.hpp"

namespace ch45x {

/// The type of a write. Each is a verb of the CLI and a `kind` of `Show`.
enum class ContentKind {
    Text,
    SetDigit,
    Number,
    Segments,
    Clock,
    Countdown,
    Stopwatch,
    Bar,
    Image,
    Clear,
    Pause,
    Resume
};

inline constexpr auto content_kinds = std::to_array<EnumName<ContentKind>>({
    {ContentKind::Text, "text"},
    {ContentKind::SetDigit, "set-digit"},
    {ContentKind::Number, "number"},
    {ContentKind::Segments, "segments"},
    {ContentKind::Clock, "clock"},
    {ContentKind::Countdown, "countdown"},
    {ContentKind::Stopwatch, "stopwatch"},
    {ContentKind::Bar, "bar"},
    {ContentKind::Image, "image"},
    {ContentKind::Clear, "clear"},
    {ContentKind::Pause, "pause"},
    {ContentKind::Resume, "resume"},
});

/// Returns true for the kinds that change the timer on a layer, and do not replace its content.
constexpr bool controls_timer(ContentKind kind) {
    return kind == ContentKind::Pause || kind == ContentKind::Resume;
}

}  // namespace ch45x
