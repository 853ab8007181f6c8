#pragma once

#include <systemd/sd-bus.h>

#include <memory>

#include "common/bus/connection.hpp"
#include "service/bus/call_queue.hpp"

namespace ch45x::service {

/// Sees each call before sdbus-c++ parses it. It uses sd-bus directly, because sdbus-c++ has no filters.
///
/// It refuses calls that are too large to parse quickly, and moves the calls that may not run yet to the
/// `CallQueue`. The bus has one queue for all clients, so only this lets a call overtake another user's
/// flood.
class CallFilter {
public:
    CallFilter(const bus::Connection& connection, CallQueue& calls);

    /// Handles one message from the bus or one held call. Returns false if there is nothing to do now.
    bool process_next();

    /// Returns true if `process_next` has work that the socket will not announce.
    [[nodiscard]] bool has_work() const;

private:
    using Slot = std::unique_ptr<sd_bus_slot, sd_bus_slot* (*)(sd_bus_slot*)>;

    /// Returns true if the call is held, and false if sd-bus should dispatch it.
    bool hold_if_necessary(sd_bus_message* call);
    bool release_beyond_allowance();
    void ping_bus();
    void on_ping_reply();

    sdbus::IConnection& connection_;
    sd_bus* bus_;
    CallQueue& calls_;
    Slot filter_{nullptr, sd_bus_slot_unref};
    Slot ping_{nullptr, sd_bus_slot_unref};

    Instant pinged_at_;
    Instant held_at_;
    Instant released_at_;  ///< When a call beyond an allowance was last released.
    std::optional<Instant> releasing_since_;
    const sd_bus_message* released_ = nullptr;   ///< It is back in sd-bus's queue.
    std::optional<std::string> running_sender_;  ///< Set while sd-bus dispatches a call.
};

}  // namespace ch45x::service
