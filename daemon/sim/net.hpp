#pragma once

#include <deque>

#include "common/system/file.hpp"
#include "sim/module.hpp"
#include "wire/hardware.hpp"

namespace ch45x::sim {

enum class Role { Clock, Data, Load, Interrupt };

/// One pin of a module.
struct Terminal {
    Module* module;
    Role role;
};

/// One GPIO line and the module pins that are connected to it.
class Net {
public:
    /// The time from an edge until the kernel's interrupt handler runs.
    static constexpr auto latency = 12us;

    [[nodiscard]] bool is_high() const;

    /// Returns the level that the host reads. It differs from `is_high` on a chattering line.
    bool sample();

    /// Starts or stops the queueing of falling edges.
    void listen(bool on);
    [[nodiscard]] bool supports_edges() const { return !has_fault(Faults::Interrupt::NoEdges); }
    [[nodiscard]] int fd() const { return ready_.get(); }

    /// Edges whose handler has not run by `wire_time` stay queued until the next call.
    wire::Edges take_edges(Instant wire_time);

    /// Queues an edge if the line has fallen. Pass `wire_time` if a call by the host caused the change.
    void settle(Instant uptime, Instant wire_time = {});
    void add_edge(Instant uptime, Instant wire_time = {});

    /// Moves the timestamps of the queued edges into the past, to simulate a key tap that has already ended.
    void backdate_edges(std::chrono::nanoseconds by);

    std::vector<Terminal> terminals;
    bool host_high = true;
    bool requested = false;

private:
    struct Edge {
        Instant timestamp;
        Instant handled_at;  ///< The wire time at which the handler runs.
    };

    [[nodiscard]] bool has_fault(Faults::Interrupt fault) const;
    [[nodiscard]] bool chatters() const { return has_fault(Faults::Interrupt::Chatter); }

    FileDescriptor ready_;
    std::deque<Edge> edges_;
    bool was_high_ = true;
    unsigned samples_ = 0;
};

}  // namespace ch45x::sim
