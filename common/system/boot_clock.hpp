#pragma once

#include <chrono>

namespace ch45x {

/// CLOCK_BOOTTIME. Unlike the monotonic clock it goes on while the system is suspended, so a countdown is
/// right after a resume.
struct BootClock {
    using duration = std::chrono::nanoseconds;
    using rep = duration::rep;
    using period = duration::period;
    using time_point = std::chrono::time_point<BootClock>;
    static constexpr bool is_steady = true;

    static time_point now();

    /// The kernel's GPIO timestamps and those on D-Bus are on the monotonic clock. These conversions are
    /// right for times since the last resume.
    static time_point from_monotonic(duration time);
    static duration to_monotonic(time_point time);
};

}  // namespace ch45x
