#pragma once

#include "keypad/input/input.hpp"

namespace ch45x::keypad {

/// The whole numbers through which `up` and `down` move.
struct Range {
    std::int64_t min = 0;
    std::int64_t max = 0;
    std::int64_t step = 1;
    bool wraps = true;

    [[nodiscard]] bool contains(std::int64_t value) const { return value >= min && value <= max; }

    /// Returns the value after an `up` or a `down`. A key that is held moves by more and more steps, so that
    /// it crosses the range in at most about ten seconds. A value outside the range moves to the nearest
    /// limit.
    [[nodiscard]] std::int64_t moved(std::int64_t value, const Keystroke& keystroke) const;
};

/// Returns true for `up` and `down`.
bool is_step(const Keystroke& keystroke);

/// These throw unless some key can change the value.
void require_step_key(const Roles& keys);
void require_step_or_digit_key(const Roles& keys);

}  // namespace ch45x::keypad
