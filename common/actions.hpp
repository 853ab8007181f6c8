#pragma once

#include "common/words.hpp"

namespace ch45x {

/// What a key can do.
enum class Action { Press, Hold, Repeat, Release, Click, Double };

inline constexpr auto key_actions = std::to_array<Word<Action>>({{Action::Press, "press"},
                                                                 {Action::Hold, "hold"},
                                                                 {Action::Repeat, "repeat"},
                                                                 {Action::Release, "release"},
                                                                 {Action::Click, "click"},
                                                                 {Action::Double, "double"}});

/// These sum up presses and releases that have been told already, so they go only to those who ask.
constexpr bool is_a_click(Action action) {
    return action == Action::Click || action == Action::Double;
}

}  // namespace ch45x
