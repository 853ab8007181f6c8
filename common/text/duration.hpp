#pragma once

#include <chrono>
#include <optional>
#include <string_view>

namespace ch45x {

/// The limit is chosen so that the milliseconds fit in a D-Bus `uint32`.
inline constexpr std::chrono::milliseconds longest_duration = std::chrono::days(49);

/// Reads `500ms`, `1.5s`, `2m`, `1d`, `1h30m`, `M:SS` or `H:MM:SS`; a bare number is seconds. Rounds up to a
/// millisecond.
std::chrono::milliseconds parse_duration(std::string_view text);

/// Reads `7:00`, `07:00:00`, `24:00`, `7 am` or `10:30pm` as the time since midnight. A bare `7` is refused,
/// because it is ambiguous.
std::optional<std::chrono::seconds> parse_time_of_day(std::string_view written);

}  // namespace ch45x
