#pragma once

#include "chip/settings.hpp"

namespace ch45x::chip {

/// Returns the brightness in percent after moving up or down by levels of these chips. It stops at the
/// brightest level and at the dimmest lit one.
unsigned step_brightness(const std::vector<Settings>& chips, unsigned percent, std::int32_t steps);

}  // namespace ch45x::chip
