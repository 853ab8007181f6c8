#pragma once

#include <ctime>
#include <string>

#include "common/types.hpp"

namespace ch45x::display {

/// Throws unless tzdata has the zone. After that, using it needs no file.
void load_zone(const std::string& name);

/// In a zone that has been loaded, or with no name in the system's.
std::tm local_time(WallTime time, const std::string& zone);

}  // namespace ch45x::display
