#pragma once

#include <chrono>
#include <string_view>

namespace ch45x {

/// Reads `500ms`, `1.5s`, `2m`, `1h` or `1d`; a bare number is seconds. Rounds up to a millisecond.
/// At most 49 days, which fits D-Bus's 32 bits of milliseconds.
std::chrono::milliseconds parse_duration(std::string_view text);

}  // namespace ch45x
