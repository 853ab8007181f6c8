#pragma once

#include <ctime>
#include <optional>
#include <string>

namespace ch45x::display {

/// Loads a locale, or throws if it is not installed. Returns the name that `format_time` needs for it. Later
/// uses of the locale open no file.
std::string load_locale(const std::string& name);

/// Formats with strftime, in UTF-8. Returns nullopt if the result would be longer than `limits::text_bytes`.
/// `locale` is a result of `load_locale`, or empty for English.
std::optional<std::string> format_time(const std::string& format, const std::tm& time,
                                       const std::string& locale = "");

}  // namespace ch45x::display
