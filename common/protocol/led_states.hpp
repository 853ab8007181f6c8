#pragma once

#include "common/text/enum_names.hpp"

namespace ch45x {

enum class LedState { Off, On, Blink };

inline constexpr auto led_states = std::to_array<EnumName<LedState>>(
    {{LedState::Off, "off"}, {LedState::On, "on"}, {LedState::Blink, "blink"}});

}  // namespace ch45x
