#pragma once

#include <chrono>
#include <string_view>

namespace ch45x {

/// The limit is chosen so that the milliseconds fit in a D-Bus `uint32`.
inline constexpr std::chrono::milliseconds longest_duration = std::chrono::days(49);

/// Reads `500ms`, `1.5s`, `2m`, `1d`, `1h30m`, `M:SS` or `H:MM:SS`; a bare number is seconds. Rounds up to a
/// millisecond.
std::chrono::milliseconds parse_duration(std::string_view text);

}  // namespace ch45x
