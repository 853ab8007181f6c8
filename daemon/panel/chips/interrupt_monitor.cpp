#include "panel/chips/interrupt_monitor.hpp"

namespace ch45x::panel {
namespace {

constexpr auto time_to_forgive = 1s;
constexpr unsigned glitches_in_chatter = 5;

// Once may be a second key that came during the read.
constexpr unsigned times_low_when_stuck = 3;

}  // namespace

bool InterruptMonitor::judge(const Sighting& seen, Instant now) {
    if (doubted_at_ && now - *doubted_at_ > time_to_forgive) {
        doubted_at_.reset();
        glitches_ = 0;
        trouble_ = trouble_ == Trouble::Silent ? trouble_ : Trouble::None;
    }
    times_low_ = seen.stays_low ? std::min(times_low_ + 1, times_low_when_stuck) : 0;
    if (seen.noisy) {
        doubted_at_ = now;
        glitches_ = std::min(glitches_ + 1, glitches_in_chatter);
    }
    if (times_low_ > 1) {
        doubted_at_ = now;
    }
    if (glitches_ == glitches_in_chatter) {
        trouble_ = Trouble::Chatter;
    } else if (times_low_ == times_low_when_stuck) {
        trouble_ = Trouble::Stuck;
    }

    const bool believed = seen.raised && !seen.stays_low && !doubted_at_;
    if (believed) {
        trouble_ = Trouble::None;
    }
    return believed;
}

std::string_view InterruptMonitor::complaint() const {
    switch (trouble_) {
        case Trouble::Stuck:
            return "never clears; check it for a short to ground, and that it is the right line";
        case Trouble::Chatter:
            return "chatters; shorten its wire, or add a pull-up resistor";
        case Trouble::Silent:
            return "never fires; check its wire, and that it is the right line";
        default:
            return "";
    }
}

}  // namespace ch45x::panel
