#pragma once

#include "chip/settings.hpp"
#include "common/error.hpp"

namespace ch45x::chip {

/// Returns advice for a chip that does not respond, in the form "check that ...".
std::string troubleshooting_advice(const Settings& settings);

enum class Missing { Acknowledge, Answer };

/// Returns the error for a chip that does not respond. Its message includes the advice.
Error no_response_error(const Settings& settings, Missing missing);

/// Returns a warning if the panel file enables the chip's watchdog. A watchdog pulse does not reset the chip
/// itself (CH451 5.4), so the pulses go on while the board tries to boot.
std::optional<std::string> watchdog_warning(const Settings& settings);

}  // namespace ch45x::chip
