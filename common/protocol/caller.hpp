#pragma once

#include <cstdint>
#include <string>

namespace ch45x {

inline constexpr std::uint32_t root_user = 0;
inline constexpr std::uint32_t unknown_user = UINT32_MAX;

/// The client that made a D-Bus call.
struct Caller {
    std::string connection{};  ///< Its unique name, which the bus never reuses.

    /// These two are unknown if the client left before the bus could be asked.
    std::uint32_t user = unknown_user;
    std::uint32_t process = 0;
};

}  // namespace ch45x
