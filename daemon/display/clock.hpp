#pragma once

#include <string>
#include <string_view>

#include "common/types.hpp"

namespace ch45x::display {

/// Local time, by strftime.
std::string clock_text(const std::string& format, WallTime now);

/// The next moment at which that text is another, or a day on if there is none before.
WallTime next_clock_change(const std::string& format, WallTime now);

}  // namespace ch45x::display
