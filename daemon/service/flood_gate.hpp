#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>

#include "common/types.hpp"

struct sd_bus;
struct sd_bus_message;
struct sd_bus_slot;

namespace ch45x::service {

/// The bus has one queue for the daemon, so a client that sends faster than its calls can be run would hold
/// up all the others. This sets such a client's calls aside unread, which is quicker than the bus can bring
/// them, and lets them through in their order whenever that queue is empty.
class FloodGate {
public:
    explicit FloodGate(sd_bus* bus);

    /// For when the bus has no more for now. Says whether that let a message through.
    bool open();

    [[nodiscard]] bool holds_any() const { return !held_.empty(); }

private:
    struct Held {
        std::deque<std::unique_ptr<sd_bus_message, sd_bus_message* (*)(sd_bus_message*)>> messages;
        bool warned = false;
    };

    bool takes(sd_bus_message* message);
    bool floods(const std::string& connection);
    void make_room();

    sd_bus* bus_;
    std::unique_ptr<sd_bus_slot, sd_bus_slot* (*)(sd_bus_slot*)> filter_;

    /// Since the bus last had nothing.
    std::optional<Instant> busy_since_;
    std::map<std::string, unsigned> calls_;

    std::map<std::string, Held> held_;
    std::string last_served_;
    const sd_bus_message* let_through_ = nullptr;
    std::size_t heap_before_ = 0;
};

}  // namespace ch45x::service
