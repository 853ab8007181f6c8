#pragma once

#include <deque>

#include "common/file.hpp"
#include "sim/module.hpp"

namespace ch45x::sim {

enum class Role { Clock, Data, Load, Interrupt };

struct Terminal {
    Module* module;
    Role role;
};

/// One GPIO line, and everything that is soldered to it.
class Net {
public:
    [[nodiscard]] bool is_high() const;

    /// Like `is_high`, but as a host reads it: a chattering line is different each time.
    bool sample();

    /// Queues falling edges for as long as the host listens.
    void listen(bool on);
    [[nodiscard]] int fd() const { return ready_.get(); }
    unsigned take_edges(Instant since);

    /// Notes what the chips have done to the line.
    void settle(Instant uptime);
    void add_edge(Instant at);

    /// Makes the queued edges as old as those of a tap that the chip has already seen end.
    void age_edges(std::chrono::nanoseconds by);

    std::vector<Terminal> terminals;
    bool host_high = true;
    bool requested = false;

private:
    [[nodiscard]] bool chatters() const;

    Descriptor ready_;
    std::deque<Instant> edges_;
    bool was_high_ = true;
    unsigned samples_ = 0;
};

}  // namespace ch45x::sim
