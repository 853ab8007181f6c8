#include "common/system/boot_clock.hpp"

#include <algorithm>
#include <ctime>

namespace ch45x {
namespace {

// The time between the two reads makes a measurement too small, never too large. The true value only grows,
// so the largest measurement is the best.
BootClock::duration time_suspended() {
    static BootClock::duration largest{};
    const BootClock::duration since_boot = BootClock::now().time_since_epoch();
    largest = std::max(largest, since_boot - std::chrono::steady_clock::now().time_since_epoch());
    return largest;
}

}  // namespace

BootClock::time_point BootClock::now() {
    timespec time{};
    clock_gettime(CLOCK_BOOTTIME, &time);
    return time_point(std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec));
}

BootClock::time_point BootClock::from_monotonic(duration time) {
    return time_point(time + time_suspended());
}

BootClock::duration BootClock::to_monotonic(time_point time) {
    return time.time_since_epoch() - time_suspended();
}

}  // namespace ch45x
