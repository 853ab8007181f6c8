#pragma once

#include <ctime>
#include <optional>
#include <string>

/// The formats of strftime.
namespace ch45x::display {

/// Nothing if that is more than the limit for text.
std::optional<std::string> formatted(std::string_view format, const std::tm& time);

/// A short format whose text changes whenever that of `format` does.
std::string conversions_in(std::string_view format);

}  // namespace ch45x::display
