#pragma once

#include "common/protocol/flag.hpp"

/// The flags of `ch45xctl led`, which are the options of `SetLedWith`.
namespace ch45x::led_flag {

inline const TypedFlag<std::chrono::milliseconds> lifetime{
    {"for", "DURATION", "Return to the earlier state after this long", {}}};
inline const TypedFlag<bool> tied{
    {"tied", "", "With -: return to the earlier state when the command ends", {}}};

inline std::vector<const Flag*> all() {
    return {&lifetime, &tied};
}

}  // namespace ch45x::led_flag
