#pragma once

#include "chip/settings.hpp"
#include "common/error.hpp"

namespace ch45x::chip {

/// Returns advice for a chip that does not respond, in the form "check that ...".
std::string troubleshooting_advice(const Settings& settings);

enum class Missing { Acknowledge, Answer };

/// Returns the error for a chip that does not respond. Its message includes the advice.
Error no_response_error(const Settings& settings, Missing missing);

}  // namespace ch45x::chip
