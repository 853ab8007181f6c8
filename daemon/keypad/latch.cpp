#include "keypad/latch.hpp"

namespace ch45x::keypad {

std::vector<KeyChange> Latch::take(Crossing at, bool pressed, bool interrupted) {
    if (pressed && !interrupted && held_ == at) {
        return {};
    }
    // After a release the chip's key code can be anything, so release the key that we remember.
    std::vector<KeyChange> changes = release(false);
    held_ = pressed ? std::optional(at) : std::nullopt;
    release_sent_ = false;
    if (pressed || interrupted) {
        changes.push_back({at, true});
    }
    if (!pressed && interrupted) {
        changes.push_back({at, false});
    }
    return changes;
}

std::vector<KeyChange> Latch::release(bool lost) {
    if (!held_ || release_sent_) {
        return {};
    }
    release_sent_ = true;
    return {{.at = *held_, .down = false, .lost = lost}};
}

}  // namespace ch45x::keypad
