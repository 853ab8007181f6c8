#pragma once

#include <string_view>

#include "common/types.hpp"

namespace ch45x::panel {

/// Observes an interrupt line around each key read, to tell real interrupts from noise and wiring faults.
class InterruptMonitor {
public:
    struct Observation {
        bool asserted = false;   ///< The line was low before the read.
        bool noisy = false;      ///< There were edges that neither a key nor a read explains.
        bool stays_low = false;  ///< The line was still low after the read.
    };

    /// Records an observation. Returns true if the chip asserted the line, and false if it was idle or noisy.
    bool observe(const Observation& observed, Instant now);

    /// Call this when a key was pressed without an interrupt.
    void note_missed_key() { fault_ = fault_ == LineFault::None ? LineFault::Silent : fault_; }

    /// An edge proves that the line is not cut. A key that it seemed to miss was pressed during a read.
    void note_edge() { fault_ = fault_ == LineFault::Silent ? LineFault::None : fault_; }

    /// Returns whether the last read was the first after which the line stayed low.
    [[nodiscard]] bool just_stayed_low() const { return consecutive_lows_ == 1 && fault_ == LineFault::None; }

    /// Watching a line that chatters would be a busy loop.
    [[nodiscard]] bool should_watch_edges() const { return fault_ != LineFault::Chatter; }
    [[nodiscard]] bool needs_polling() const { return fault_ != LineFault::None || consecutive_lows_ > 0; }

    /// Returns what is wrong with the line and how to fix it, or an empty string.
    [[nodiscard]] std::string_view fault_description() const;

private:
    enum class LineFault { None, Stuck, Chatter, Silent };

    LineFault fault_ = LineFault::None;
    unsigned consecutive_lows_ = 0;
    unsigned glitches_ = 0;
    std::optional<Instant> last_anomaly_;
};

}  // namespace ch45x::panel
