#pragma once

#include <algorithm>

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

    void set_panel_count(std::size_t count) { panels_ = std::max<std::int64_t>(static_cast<std::int64_t>(count), 1); }

    /// Returns the earliest time for the next redraw of the same panel.
    ///
    /// Sending to a long chain on a slow board can exceed the budget for any content. So that such a sign still
    /// scrolls smoothly, sending alone never delays a redraw by more than `default_step`.
    Instant spend(const Cost& cost, std::chrono::milliseconds default_step, Instant now);

private:
    std::int64_t panels_ = 1;
    Instant paid_until_;  ///< The budget up to this time has been spent.
};

/// Returns the processor time that this thread has used.
std::chrono::nanoseconds processor_time();

}  // namespace ch45x::panel
