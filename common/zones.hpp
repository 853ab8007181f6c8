#pragma once

#include "common/strings.hpp"

namespace ch45x {

/// The file that tzdata would have for a zone. Empty if `name` cannot be a zone's.
std::string zone_path(std::string_view name);

/// Those that are installed.
Strings zone_names();

}  // namespace ch45x
