#pragma once

#include "common/bus/connection.hpp"
#include "common/system/loop.hpp"
#include "service/bus/call_filter.hpp"

namespace ch45x::service {

/// Has the event loop handle a connection's messages. Losing the connection ends the loop with status 1.
class MessagePump {
public:
    MessagePump(loop::Loop& loop, const bus::Connection& connection);

    /// Lets the rest of the loop have a turn before the next message.
    void yield() { yielding_ = true; }

private:
    void process_batch();
    void update_priority(bool behind, Instant batch_start);
    void prepare();

    loop::Loop& loop_;
    sdbus::IConnection& connection_;
    CallFilter filter_;
    loop::IoWatch socket_;
    std::optional<loop::IoWatch> wake_ups_;
    loop::Deferred backlog_;
    loop::Timer timeout_;
    bool yielding_ = false;
    std::optional<Instant> behind_since_;
};

}  // namespace ch45x::service
