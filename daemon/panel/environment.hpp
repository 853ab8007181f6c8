#pragma once

#include "common/system/loop.hpp"
#include "panel/redraw_budget.hpp"
#include "panel/time/time_sync.hpp"
#include "sim/board.hpp"
#include "wire/pins.hpp"

namespace ch45x::panel {

/// The event loop and the hardware that all panels share.
struct Environment {
    loop::Loop& loop;
    wire::PinPool& pins;
    sim::Board* board = nullptr;            ///< The simulator, or null on real hardware.
    TimeSync* time_sync = nullptr;          ///< If null, the wall clock counts as synchronised.
    RedrawBudget* redraw_budget = nullptr;  ///< If null, redraws are not limited.
};

}  // namespace ch45x::panel
