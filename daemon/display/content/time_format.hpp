#pragma once

#include <ctime>
#include <optional>
#include <string>

namespace ch45x::display {

/// Formats with strftime. Returns nullopt if the result would be longer than `limits::text_bytes`.
std::optional<std::string> format_time(const std::string& format, const std::tm& time);

}  // namespace ch45x::display
