#pragma once

#include "client/mqtt/settings.hpp"

/// The cause and the cure of each way in which a broker cannot be had.
namespace ch45x::mqtt {

/// From a result of libmosquitto's, and the `errno` that came with it.
std::string why_unreachable(const Address& broker, int result, int number);

/// From the code in a CONNACK of MQTT 5 or 3.1.1.
std::string why_refused(const Settings& settings, int code);

}  // namespace ch45x::mqtt
