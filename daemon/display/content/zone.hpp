#pragma once

#include <ctime>
#include <string>

#include "common/types.hpp"

namespace ch45x::display {

/// Loads a time zone, or throws if tzdata does not have it. Later uses of the zone open no file.
void load_zone(const std::string& name);

/// `zone` must have been loaded by `load_zone`, or be empty for the system's zone.
std::tm local_time(WallTime time, const std::string& zone);

}  // namespace ch45x::display
