#include "keypad/latch.hpp"

namespace ch45x::keypad {

std::vector<KeyChange> Latch::take(Crossing at, bool pressed, bool fresh) {
    if (pressed && !fresh && held_ == at) {
        return {};
    }
    // The code after a release may be anything, so the key to release is the one that we remember.
    std::vector<KeyChange> changes = release(false);
    held_ = pressed ? std::optional(at) : std::nullopt;
    released_early_ = false;
    if (pressed || fresh) {
        changes.push_back({at, true});
    }
    if (!pressed && fresh) {
        changes.push_back({at, false});
    }
    return changes;
}

std::vector<KeyChange> Latch::release(bool lost) {
    if (!held_ || released_early_) {
        return {};
    }
    released_early_ = true;
    return {{.at = *held_, .down = false, .lost = lost}};
}

}  // namespace ch45x::keypad
