#pragma once

#include "common/text/enum_names.hpp"

namespace ch45x {

/// The type of a key event.
enum class Action { Press, Hold, Repeat, Release, Click, Double };

inline constexpr auto key_actions = std::to_array<EnumName<Action>>({{Action::Press, "press"},
                                                                     {Action::Hold, "hold"},
                                                                     {Action::Repeat, "repeat"},
                                                                     {Action::Release, "release"},
                                                                     {Action::Click, "click"},
                                                                     {Action::Double, "double"}});

/// Clicks summarise presses and releases that were already sent, so they have a separate signal.
constexpr bool is_click(Action action) {
    return action == Action::Click || action == Action::Double;
}

}  // namespace ch45x
