#pragma once

#include <cstdint>
#include <string_view>

#include "common/text/strings.hpp"

namespace ch45x::sim {

/// Counters and rule violations that the simulated chips have recorded.
struct Record {
    std::uint64_t frames = 0;  ///< Two-wire frames, or LOAD pulses.
    std::uint64_t key_reads = 0;
    std::uint64_t timeouts = 0;
    std::uint64_t watchdog_resets = 0;

    /// The datasheet rules that the host has broken, without duplicates.
    Strings violations;

    void violate(std::string_view rule);

    /// Records a violation of `rule` if the two times are less than `minimum` apart.
    void check_interval(Instant earlier, Instant later, std::chrono::nanoseconds minimum,
                        std::string_view rule);
};

}  // namespace ch45x::sim
