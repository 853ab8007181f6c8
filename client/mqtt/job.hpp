#pragma once

#include "client/mqtt/commands.hpp"

namespace ch45x::mqtt {

/// A command on its way to the daemon.
struct Job {
    Job(Command parsed, Instant now, std::uint64_t number);

    [[nodiscard]] const Show* show() const { return std::get_if<Show>(&command); }

    /// These two are only for a `Show`. They count its lifetime and its timer from when it was received.
    [[nodiscard]] bool has_expired(Instant now) const;
    [[nodiscard]] Show with_time_left(Instant now) const;

    /// Notes that the daemon has paused or resumed this job's timer.
    void set_paused(bool paused, Instant now);

    Command command;
    std::string
        slot;  ///< A job makes an earlier one with the same slot unnecessary, unless the slot is empty.
    Instant received_at;
    std::uint64_t serial;
    std::optional<Instant> paused_at;
    std::chrono::nanoseconds earlier_pauses{};
};

}  // namespace ch45x::mqtt
