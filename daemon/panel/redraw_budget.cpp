#include "panel/redraw_budget.hpp"

#include <algorithm>
#include <ctime>

namespace ch45x::panel {
namespace {

// Redraws get a twentieth of a core. Waking up and sending signals add up to half as much again.
constexpr std::int64_t time_per_cost = 20;

// The budget for this long can be spent in advance, so that one slow redraw delays nothing.
constexpr auto max_advance = 1s;

constexpr std::int64_t chips_at_full_rate = 16;

}  // namespace

void RedrawBudget::set_size(std::size_t panels, std::size_t chips) {
    panels_ = static_cast<std::int64_t>(std::max<std::size_t>(panels, 1));
    chips_ = static_cast<std::int64_t>(chips);
}

Instant RedrawBudget::spend(const Cost& cost, std::chrono::milliseconds default_step, Instant now) {
    const std::chrono::nanoseconds slowest_step =
        default_step * std::max(chips_, chips_at_full_rate) / chips_at_full_rate;
    const std::chrono::nanoseconds charge =
        std::max(cost.rendering * time_per_cost,
                 std::min((cost.rendering + cost.sending) * time_per_cost, slowest_step));
    paid_until_ = std::max(paid_until_, now) + charge;
    // A panel can always use its equal share, so that costly content on another panel does not delay it.
    return std::min(paid_until_ - max_advance, now + charge * panels_);
}

std::chrono::nanoseconds processor_time() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

}  // namespace ch45x::panel
