#pragma once

#include <array>

#include "common/types.hpp"

namespace ch45x::display {

/// Returns the smallest number of seconds for which `value_after(seconds)` differs from `value_after(0s)`, or
/// 32 days if the value does not change before then.
template <typename Function>
std::chrono::seconds next_change(const Function& value_after) {
    // Each field of a time repeats, but not within the first of these periods in which it changes. So a
    // binary search within that period finds the first change.
    constexpr auto periods = std::to_array<std::chrono::seconds>({1s, 1min, 1h, 12h, 24h, 32 * 24h});
    const auto current = value_after(0s);
    std::chrono::seconds unchanged = 0s;
    for (std::chrono::seconds changed : periods) {
        if (value_after(changed) != current) {
            while (changed - unchanged > 1s) {
                const std::chrono::seconds middle = unchanged + (changed - unchanged) / 2;
                (value_after(middle) == current ? unchanged : changed) = middle;
            }
            return changed;
        }
        unchanged = changed;
    }
    return unchanged;
}

}  // namespace ch45x::display
