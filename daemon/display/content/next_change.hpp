#pragma once

#include <array>

#include "common/types.hpp"

namespace ch45x::display {

/// The first whole number of seconds after which `reading` is no longer what it is after none, or a month
/// if it stays.
template <typename Reading>
std::chrono::seconds next_change(const Reading& reading) {
    // The parts of a time repeat, but none within the first of these in which it changes.
    constexpr auto spans = std::to_array<std::chrono::seconds>({1s, 1min, 1h, 12h, 24h, 32 * 24h});
    const auto present = reading(0s);
    std::chrono::seconds same = 0s;
    for (std::chrono::seconds other : spans) {
        if (reading(other) != present) {
            while (other - same > 1s) {
                const std::chrono::seconds middle = same + (other - same) / 2;
                (reading(middle) == present ? same : other) = middle;
            }
            return other;
        }
        same = other;
    }
    return same;
}

}  // namespace ch45x::display
