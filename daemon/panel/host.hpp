#pragma once

#include "loop/loop.hpp"

namespace ch45x::loop {
class TimeSync;
}

namespace ch45x::sim {
class Board;
}

namespace ch45x::wire {
class PinPool;
}

namespace ch45x::panel {

/// What panels run on.
struct Host {
    loop::Loop& loop;
    wire::PinPool& pins;
    sim::Board* board = nullptr;          ///< Null on real hardware.
    loop::TimeSync* time_sync = nullptr;  ///< With none, the time of day is trusted.
};

}  // namespace ch45x::panel
