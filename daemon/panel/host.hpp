#pragma once

#include "common/system/loop.hpp"
#include "panel/time/time_sync.hpp"
#include "sim/board.hpp"
#include "wire/pins.hpp"

namespace ch45x::panel {

/// What panels run on.
struct Host {
    loop::Loop& loop;
    wire::PinPool& pins;
    sim::Board* board = nullptr;    ///< Null on real hardware.
    TimeSync* time_sync = nullptr;  ///< With none, the time of day is trusted.
};

}  // namespace ch45x::panel
