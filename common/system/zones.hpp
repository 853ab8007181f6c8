#pragma once

#include "common/text/strings.hpp"

namespace ch45x {

/// The path of a time zone's file in tzdata. Empty if `name` is not a valid zone name.
std::string zone_path(std::string_view name);

/// The names of the installed time zones.
Strings zone_names();

}  // namespace ch45x
