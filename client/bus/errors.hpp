#pragma once

#include <sdbus-c++/Error.h>

#include "common/error.hpp"

namespace ch45x::client {

/// Converts the error of a D-Bus call to a message for the user. `user_bus` selects the advice.
Error to_error(const sdbus::Error& error, bool user_bus);

Error not_running_error(bool user_bus);
Error bus_disconnected_error();

/// Returns the text of the `errno` value from which sdbus-c++ made `error`.
std::string errno_text_of(const sdbus::Error& error);

}  // namespace ch45x::client
