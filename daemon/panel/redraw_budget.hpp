#pragma once

#include "common/types.hpp"

namespace ch45x::panel {

/// Limits the processor time that all panels together spend on content that moves by itself: scrolls, clocks,
/// turns and blinking. Content that costs more is redrawn less often, so it skips frames but keeps its speed.
class RedrawBudget {
public:
    /// The processor time of one redraw.
    struct Cost {
        std::chrono::nanoseconds rendering{};
        std::chrono::nanoseconds sending{};
    };

    /// These count all panels together, and each chip of a chain.
    void set_size(std::size_t panels, std::size_t chips);

    /// Returns the earliest time for the next redraw of the same panel.
    ///
    /// On a slow board, sending alone exceeds the budget. So that a sign still scrolls smoothly there,
    /// sending never delays a redraw by more than `default_step`. With more than 16 chips, that step grows
    /// with their number.
    Instant spend(const Cost& cost, std::chrono::milliseconds default_step, Instant now);

private:
    std::int64_t panels_ = 1;
    std::int64_t chips_ = 1;
    Instant paid_until_;  ///< The budget up to this time has been spent.
};

/// Returns the processor time that this thread has used.
std::chrono::nanoseconds processor_time();

}  // namespace ch45x::panel
