#pragma once

#include <string_view>

#include "common/types.hpp"

namespace ch45x::panel {

/// Decides from what an interrupt line does around each key read whether to believe it.
class InterruptMonitor {
public:
    struct Sighting {
        bool raised = false;     ///< Before the read.
        bool noisy = false;      ///< There were edges that neither a key nor a read explains.
        bool stays_low = false;  ///< After the read.
    };

    /// Says whether the chip, and not noise, raised the line.
    bool judge(const Sighting& seen, Instant now);

    /// A key went down, and the line did nothing.
    void missed_key() { trouble_ = trouble_ == Trouble::None ? Trouble::Silent : trouble_; }

    /// So the line is not cut, and a key that it seemed to miss came in the middle of a read.
    void saw_an_edge() { trouble_ = trouble_ == Trouble::Silent ? Trouble::None : trouble_; }

    /// The line has just stayed low for the first time.
    [[nodiscard]] bool newly_low() const { return times_low_ == 1 && trouble_ == Trouble::None; }

    /// Whether waiting for edges is no busy loop.
    [[nodiscard]] bool worth_watching() const { return trouble_ != Trouble::Chatter; }
    [[nodiscard]] bool needs_polling() const { return trouble_ != Trouble::None || times_low_ > 0; }

    /// Empty while the line is sound.
    [[nodiscard]] std::string_view complaint() const;

private:
    enum class Trouble { None, Stuck, Chatter, Silent };

    Trouble trouble_ = Trouble::None;
    unsigned times_low_ = 0;
    unsigned glitches_ = 0;
    std::optional<Instant> doubted_at_;
};

}  // namespace ch45x::panel
