#pragma once

#include <string>
#include <string_view>

#include "common/error.hpp"

namespace ch45x::bus {

inline constexpr const char* service = "org.ch45x1";
inline constexpr const char* root_path = "/org/ch45x1";
inline constexpr const char* trials_path = "/org/ch45x1/trials";
inline constexpr const char* driver = "org.freedesktop.DBus";
inline constexpr const char* driver_path = "/org/freedesktop/DBus";

inline constexpr const char* manager = "org.ch45x1.Manager";
inline constexpr const char* display = "org.ch45x1.Display";
inline constexpr const char* panel = "org.ch45x1.Panel";
inline constexpr const char* keypad = "org.ch45x1.Keypad";
inline constexpr const char* chip = "org.ch45x1.Chip";
inline constexpr const char* simulator = "org.ch45x1.Simulator";
inline constexpr const char* properties = "org.freedesktop.DBus.Properties";

std::string error_name(Cause cause);
Cause cause_of(std::string_view name);

/// Object paths. Any byte of a name other than a letter, a digit or `_` becomes `_` and two hex digits.
std::string panel_path(std::string_view name);
std::string field_path(std::string_view panel_object, std::string_view name);

}  // namespace ch45x::bus
