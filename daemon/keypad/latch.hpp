#pragma once

#include <optional>

#include "common/types.hpp"

namespace ch45x::keypad {

struct KeyChange {
    Crossing at;
    bool down = false;
    unsigned chip = 0;   ///< The index of the `[[chip]]` in the panel file.
    bool found = false;  ///< The chip already had this key when we connected to it.
    bool lost = false;   ///< A release that is reported because the chip is unreachable.

    bool operator==(const KeyChange&) const = default;
};

/// Turns one chip's key codes into presses and releases. The chip remembers only its last key.
class Latch {
public:
    /// `interrupted` is true if the chip raised its interrupt for this code.
    std::vector<KeyChange> take(Crossing at, bool pressed, bool interrupted);

    /// Call this when the chip is unreachable. A key that is still down when it returns is not pressed again.
    std::vector<KeyChange> lose() { return release(true); }

    [[nodiscard]] const std::optional<Crossing>& held() const { return held_; }

private:
    std::vector<KeyChange> release(bool lost);

    std::optional<Crossing> held_;
    bool release_sent_ = false;
};

}  // namespace ch45x::keypad
