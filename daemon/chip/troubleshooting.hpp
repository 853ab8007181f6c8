#pragma once

#include "chip/settings.hpp"
#include "common/error.hpp"

namespace ch45x::chip {

/// What to look at when a chip of this model, wired in this way, shows no sign of life: "check that ...".
std::string troubleshooting_advice(const Settings& settings);

enum class Missing { Acknowledge, Answer };

/// The error for such a chip.
Error no_response_error(const Settings& settings, Missing missing);

}  // namespace ch45x::chip
