#pragma once

#include "chip/settings.hpp"
#include "common/error.hpp"

namespace ch45x::chip {

/// What to look at when a chip of this model, wired in this way, shows no sign of life: "check that ...".
std::string suspects(const Settings& settings);

enum class Missing { Acknowledge, Answer };

/// The error for such a chip.
Error silence(const Settings& settings, Missing missing);

}  // namespace ch45x::chip
