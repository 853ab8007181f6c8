#pragma once

#include "common/bus/compat.hpp"
#include "service/bus/call_queue.hpp"
#include "service/bus/message_pump.hpp"

namespace ch45x::service {

/// An interface or object that stays on the bus until it is destroyed.
class Exported {
public:
    virtual ~Exported() = default;
};

/// The daemon's connection to D-Bus. Only the constructor and `request_name` block, before the loop runs.
class Bus {
public:
    /// Throws if another daemon owns our bus name, so that we never touch its chips.
    Bus(loop::Loop& loop, bool user);

    void request_name() const;

    /// Returns a path under `parent` that has never been used, not even before a restart.
    std::string unique_path(const std::string& parent);

    /// Emits InterfacesAdded now, and InterfacesRemoved when the result is destroyed.
    [[nodiscard]] std::unique_ptr<Exported> announce(const std::string& path) const;

    [[nodiscard]] sdbus::IConnection& connection() const { return *connection_.wrapper; }
    [[nodiscard]] loop::Loop& loop() const { return loop_; }
    [[nodiscard]] const CallQueue& calls() const { return calls_; }
    MessagePump& pump() { return pump_; }

    /// Called when a client that has made a call disconnects from the bus.
    CallQueue::ConnectionCallback on_disconnected = [](const std::string& /*connection*/) {};

private:
    void request_credentials(const std::string& connection);

    loop::Loop& loop_;
    bool user_;
    bus::Connection connection_;
    std::unique_ptr<sdbus::IProxy> driver_;
    CallQueue calls_;
    MessagePump pump_;
    std::vector<sdbus::Slot> matches_;
    std::uint64_t last_path_;
};

}  // namespace ch45x::service
