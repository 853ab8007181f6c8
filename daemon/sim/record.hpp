#pragma once

#include <cstdint>
#include <string_view>

#include "common/text/strings.hpp"

namespace ch45x::sim {

/// What simulated chips have seen.
struct Record {
    std::uint64_t frames = 0;  ///< Two-wire frames, or LOAD pulses.
    std::uint64_t key_reads = 0;
    std::uint64_t timeouts = 0;
    std::uint64_t watchdog_resets = 0;

    /// The rules of the datasheets that were broken, each once.
    Strings violations;

    void violate(std::string_view rule);

    /// Records `rule` unless at least `least` lies between the two moments.
    void need(Instant earlier, Instant later, std::chrono::nanoseconds least, std::string_view rule);
};

}  // namespace ch45x::sim
