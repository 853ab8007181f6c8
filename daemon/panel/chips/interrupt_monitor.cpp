#include "panel/chips/interrupt_monitor.hpp"

namespace ch45x::panel {
namespace {

constexpr auto noise_timeout = 1s;
constexpr unsigned chatter_threshold = 5;

// The line may stay low once because a second key was pressed during the read.
constexpr unsigned stuck_threshold = 3;

}  // namespace

bool InterruptMonitor::observe(const Observation& observed, Instant now) {
    if (last_anomaly_ && now - *last_anomaly_ > noise_timeout) {
        last_anomaly_.reset();
        glitches_ = 0;
        fault_ = fault_ == LineFault::Silent ? fault_ : LineFault::None;
    }
    consecutive_lows_ = observed.stays_low ? std::min(consecutive_lows_ + 1, stuck_threshold) : 0;
    if (observed.noisy) {
        last_anomaly_ = now;
        glitches_ = std::min(glitches_ + 1, chatter_threshold);
    }
    if (consecutive_lows_ > 1) {
        last_anomaly_ = now;
    }
    if (glitches_ == chatter_threshold) {
        fault_ = LineFault::Chatter;
    } else if (consecutive_lows_ == stuck_threshold) {
        fault_ = LineFault::Stuck;
    }

    const bool is_genuine = observed.asserted && !observed.stays_low && !last_anomaly_;
    if (is_genuine) {
        fault_ = LineFault::None;
    }
    return is_genuine;
}

std::string_view InterruptMonitor::fault_description() const {
    switch (fault_) {
        case LineFault::Stuck:
            return "never clears; check it for a short to ground, and that it is the right line";
        case LineFault::Chatter:
            return "is noisy; shorten its wire, or add a pull-up resistor";
        case LineFault::Silent:
            return "never fires; check its wire, and that it is the right line";
        default:
            return "";
    }
}

}  // namespace ch45x::panel
