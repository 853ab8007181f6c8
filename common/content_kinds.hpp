#pragma once

#include "common/words.hpp"

namespace ch45x {

/// What a write does to its layer. Each is a verb of the CLI, and a `kind` of `Show`.
enum class ContentKind { Text, SetDigit, Number, Segments, Clock, Countdown, Stopwatch, Bar, Image, Clear };

inline constexpr auto content_kinds = std::to_array<Word<ContentKind>>({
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
});

}  // namespace ch45x
