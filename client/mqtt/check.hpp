#pragma once

#include "client/mqtt/settings.hpp"

namespace ch45x::mqtt {

/// Logs in and tries each kind of request that the bridge needs. Throws at the first that fails. It leaves
/// nothing on the broker, and does not disturb a running bridge.
void check_broker(const Settings& settings, bool user_bus);

}  // namespace ch45x::mqtt
