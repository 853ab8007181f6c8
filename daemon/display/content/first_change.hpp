#pragma once

#include "common/types.hpp"

namespace ch45x::display {

/// Returns the smallest number of seconds for which `value_after(seconds)` differs from `value_after(0s)`, or
/// `limit` if there is none before that. It is a binary search, so the value must not change back within
/// `limit`.
template <typename Function>
std::chrono::seconds first_change(std::chrono::seconds limit, const Function& value_after) {
    const auto current = value_after(0s);
    if (value_after(limit) == current) {
        return limit;
    }
    std::chrono::seconds unchanged = 0s;
    while (limit - unchanged > 1s) {
        const std::chrono::seconds middle = unchanged + (limit - unchanged) / 2;
        (value_after(middle) == current ? unchanged : limit) = middle;
    }
    return limit;
}

}  // namespace ch45x::display
