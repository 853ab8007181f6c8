#pragma once

#include "common/system/loop.hpp"

namespace ch45x::sim {
class Board;
}

namespace ch45x::wire {
class PinPool;
}

namespace ch45x::panel {

class TimeSync;

/// What panels run on.
struct Host {
    loop::Loop& loop;
    wire::PinPool& pins;
    sim::Board* board = nullptr;    ///< Null on real hardware.
    TimeSync* time_sync = nullptr;  ///< With none, the time of day is trusted.
};

}  // namespace ch45x::panel
