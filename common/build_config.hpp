#pragma once

namespace ch45x {

/// These come from meson.
inline constexpr const char* version = CH45X_VERSION;
inline constexpr const char* default_panel_folder = CH45X_SYSCONFDIR "/ch45x";
inline constexpr const char* default_bridge_file = CH45X_SYSCONFDIR "/ch45x-mqtt.toml";

}  // namespace ch45x
