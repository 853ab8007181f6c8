#pragma once

#include <ctime>
#include <string>

#include "common/types.hpp"

namespace ch45x::display {

/// Loads a time zone, or throws if tzdata does not have it. Later uses of the zone open no file.
void load_zone(const std::string& name);

/// `zone` must have been loaded by `load_zone`, or be empty for the system's zone.
std::tm local_time(WallTime time, const std::string& zone);

std::chrono::seconds time_of_day(const std::tm& time);

/// Returns `time + limit`, or the time of the zone's next transition if that is earlier. A transition changes
/// the UTC offset or its name, as daylight saving does. `limit` must be at most a day, so that it does not
/// span two of them.
WallTime advance_to_transition(WallTime time, std::chrono::seconds limit, const std::string& zone);

}  // namespace ch45x::display
