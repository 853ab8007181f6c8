#pragma once

#include "client/bus/daemon.hpp"

/// Values into and out of sd-bus messages.
namespace ch45x::client {

using Message = std::unique_ptr<sd_bus_message, sd_bus_message* (*)(sd_bus_message*)>;

void append(sd_bus_message* message, const std::vector<Argument>& arguments);
Json values_of(sd_bus_message* message);

}  // namespace ch45x::client
