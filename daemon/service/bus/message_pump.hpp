#pragma once

#include "common/bus/connection.hpp"
#include "common/system/loop.hpp"
#include "service/bus/call_filter.hpp"

namespace ch45x::service {

/// Processes a connection's messages on the event loop. Losing the connection ends the loop with status 1.
///
/// sd-bus's own attachment would not do: it handles one message per iteration at a fixed priority, so the
/// writes of a burst would each be sent to the chips separately.
class MessagePump {
public:
    MessagePump(loop::Loop& loop, const bus::Connection& connection, CallQueue& calls);

    /// Ends the current batch, so that other event sources run before the next message.
    void yield() { yielding_ = true; }

private:
    void process_batch();
    void update_priority(bool has_backlog, Instant batch_start);
    void prepare();

    loop::Loop& loop_;
    sdbus::IConnection& connection_;
    CallFilter filter_;
    loop::IoWatch socket_;
    std::optional<loop::IoWatch> wake_ups_;

    /// Fires when sd-bus has work that the socket will not announce. It is not a `Deferred`: sd-event runs
    /// the oldest of those first, so during a flood this one would keep the panels from being updated.
    loop::Timer work_due_;
    bool yielding_ = false;
    std::optional<Instant> backlog_since_;
};

}  // namespace ch45x::service
