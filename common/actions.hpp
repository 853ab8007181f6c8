#pragma once

#include "common/words.hpp"

namespace ch45x {

/// What a key can do.
enum class Action { Press, Hold, Repeat, Release };

inline constexpr auto key_actions = std::to_array<Word<Action>>({{Action::Press, "press"},
                                                                 {Action::Hold, "hold"},
                                                                 {Action::Repeat, "repeat"},
                                                                 {Action::Release, "release"}});

}  // namespace ch45x
