#pragma once

#include "keypad/input/input.hpp"
#include "keypad/layout.hpp"

namespace ch45x::keypad {

/// Repeats an `up` or `down` key while it is held in a dialog. It follows the panel's `hold_ms` and
/// `repeat_ms` only where they are quicker than the defaults, so that a value can be set on a panel that
/// turns them off.
class KeyRepeat {
public:
    KeyRepeat(Crossing at, Role role, const Layout& layout, Instant now);

    [[nodiscard]] Crossing at() const { return at_; }
    [[nodiscard]] Instant due() const { return due_; }

    /// Returns the repeat that is due. Those that a stall has missed are skipped.
    Keystroke next(Instant now);

private:
    Crossing at_;
    Role role_;
    std::chrono::milliseconds period_;
    Instant due_;
    std::chrono::nanoseconds repeating_for_{};
};

}  // namespace ch45x::keypad
