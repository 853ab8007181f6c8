#pragma once

namespace ch45x {

/// From meson.build.
inline constexpr const char* version = CH45X_VERSION;

}  // namespace ch45x
