#pragma once

#include "loop/loop.hpp"
#include "service/flood_gate.hpp"

namespace sdbus {
class IConnection;
}

namespace ch45x::service {

/// Has the event loop handle a connection's messages. Losing the connection ends the loop with status 1.
class Pump {
public:
    Pump(loop::Loop& loop, sdbus::IConnection& connection, sd_bus* beneath);

    /// Lets the rest of the loop have a turn before the next message.
    void yield() { yielding_ = true; }

private:
    void handle_a_batch();
    void keep_up(bool behind, Instant batch_start);
    void prepare();

    loop::Loop& loop_;
    sdbus::IConnection& connection_;
    FloodGate gate_;
    loop::Watch socket_;
    std::optional<loop::Watch> wake_ups_;
    loop::Deferred backlog_;
    loop::Timer timeout_;
    bool yielding_ = false;
    std::optional<Instant> behind_since_;
};

}  // namespace ch45x::service
