#include "keypad/key_repeat.hpp"

#include <algorithm>

namespace ch45x::keypad {
namespace {

std::chrono::milliseconds at_most(std::chrono::milliseconds limit, std::chrono::milliseconds setting) {
    return setting == 0ms ? limit : std::min(setting, limit);
}

}  // namespace

KeyRepeat::KeyRepeat(Crossing at, Role role, const Layout& layout, Instant now)
    : at_(at),
      role_(role),
      period_(at_most(Layout().repeat, layout.repeat)),
      due_(now + at_most(Layout().hold, layout.hold)) {}

Keystroke KeyRepeat::next(Instant now) {
    due_ = due_ + period_ > now ? due_ + period_ : now + period_;
    return {.role = role_, .repeating_for = std::exchange(repeating_for_, repeating_for_ + period_)};
}

}  // namespace ch45x::keypad
