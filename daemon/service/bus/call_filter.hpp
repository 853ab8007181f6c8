#pragma once

#include <systemd/sd-bus.h>

#include <deque>
#include <map>
#include <memory>
#include <string>

#include "common/types.hpp"

namespace ch45x::service {

/// Sees each call before sdbus-c++ parses it. It uses sd-bus directly, because sdbus-c++ has no filters.
///
/// It refuses calls that are too large to parse quickly. It also stops a flood from delaying other clients:
/// the bus has one queue for all of them, so the flooding client's calls are moved to a queue of their own.
/// They run from there, in order, whenever the bus has nothing else.
class CallFilter {
public:
    explicit CallFilter(sd_bus* bus);

    /// Call this when the socket has no more messages. Returns true if it gave a held message back to sd-bus.
    bool release_next();

    [[nodiscard]] bool can_release() const { return !queues_.empty() && !ping_; }

private:
    using Slot = std::unique_ptr<sd_bus_slot, sd_bus_slot* (*)(sd_bus_slot*)>;
    struct HeldMessage {
        std::unique_ptr<sd_bus_message, sd_bus_message* (*)(sd_bus_message*)> message;
        std::size_t bytes;
    };
    struct Queue {
        std::deque<HeldMessage> messages;
        bool warned = false;
    };

    /// Returns true if the message is held, and false if sd-bus should dispatch it.
    bool hold_if_flooding(sd_bus_message* message);
    bool exceeds_burst(const std::string& connection, std::size_t bytes);
    void drop_oldest_calls();
    void pop(Queue& queue);
    void ping_bus();

    sd_bus* bus_;
    Slot filter_{nullptr, sd_bus_slot_unref};
    Slot ping_{nullptr, sd_bus_slot_unref};

    /// When the socket was last empty, and what each connection has sent since.
    std::optional<Instant> busy_since_;
    std::map<std::string, std::size_t> burst_bytes_;

    std::map<std::string, Queue> queues_;
    std::size_t held_bytes_ = 0;
    std::string last_served_;
    std::optional<Instant> releasing_since_;
    const sd_bus_message* released_ = nullptr;
};

}  // namespace ch45x::service
