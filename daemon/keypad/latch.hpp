#pragma once

#include <optional>

#include "common/types.hpp"

namespace ch45x::keypad {

struct KeyChange {
    Crossing at;
    bool down = false;
    unsigned chip = 0;   ///< Which `[[chip]]` of the panel.
    bool found = false;  ///< The chip had it already when contact was made.
    bool lost = false;   ///< A release that nobody made: the key can no longer be seen.

    bool operator==(const KeyChange&) const = default;
};

/// Turns one chip's key codes into presses and releases. The chip remembers only its last key.
class Latch {
public:
    /// `fresh` says that the chip raised its interrupt for this code.
    std::vector<KeyChange> take(Crossing at, bool pressed, bool fresh);

    /// The chip has gone. A key that is still down when it returns is not pressed a second time.
    std::vector<KeyChange> lose() { return release(true); }

    [[nodiscard]] const std::optional<Crossing>& held() const { return held_; }

private:
    std::vector<KeyChange> release(bool lost);

    std::optional<Crossing> held_;
    bool released_early_ = false;
};

}  // namespace ch45x::keypad
