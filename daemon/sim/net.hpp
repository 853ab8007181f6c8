#pragma once

#include <deque>

#include "common/system/file.hpp"
#include "sim/module.hpp"
#include "wire/hardware.hpp"

namespace ch45x::sim {

enum class Role { Clock, Data, Load, Interrupt };

struct Terminal {
    Module* module;
    Role role;
    bool other_was_high =
        true;  ///< At an edge here: the module's data line for its clock, or else its clock.
};

/// One GPIO line, and everything that is soldered to it.
class Net {
public:
    /// From an edge to the kernel's handler.
    static constexpr auto latency = 12us;

    [[nodiscard]] bool is_high() const;

    /// Like `is_high`, but as a host reads it: a chattering line is different each time.
    bool sample();

    /// Queues falling edges for as long as the host listens.
    void listen(bool on);
    [[nodiscard]] bool gives_edges() const { return !has_fault(Faults::Interrupt::Deaf); }
    [[nodiscard]] int fd() const { return ready_.get(); }

    /// Edges whose handler has not run by `wire_time` stay behind, for the next call.
    wire::Edges take_edges(Instant wire_time);

    /// Notes what the chips have done to the line. An edge that the host caused has the `wire_time` of that.
    void settle(const std::function<Instant()>& uptime, Instant wire_time = {});
    void add_edge(Instant uptime, Instant wire_time = {});

    /// Makes the queued edges as old as those of a tap that the chip has already seen end.
    void age_edges(std::chrono::nanoseconds by);

    std::vector<Terminal> terminals;
    bool host_high = true;
    bool requested = false;

private:
    struct Edge {
        Instant stamp;
        Instant handled;  ///< By the wire's clock.
    };

    [[nodiscard]] bool has_fault(Faults::Interrupt fault) const;
    [[nodiscard]] bool chatters() const { return has_fault(Faults::Interrupt::Chatter); }

    FileDescriptor ready_;
    std::deque<Edge> edges_;
    bool was_high_ = true;
    unsigned samples_ = 0;
};

}  // namespace ch45x::sim
