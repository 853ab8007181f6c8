#pragma once

#include "client/bus/daemon.hpp"

/// Only ch45xd knows chips. What has to be known while it is not running, it is run once to print.
namespace ch45x::client {

/// The objects that `ch45xd --json` prints with these options. Throws if it has none to give.
std::vector<Json> run_ch45xd(const Strings& options);

/// Empty if ch45xd is not installed.
Strings model_names();

}  // namespace ch45x::client
