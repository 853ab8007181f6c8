#pragma once

#include "service/bus/call_queue.hpp"
#include "service/bus/message_pump.hpp"

namespace sdbus {
class IProxy;
}

namespace ch45x::service {

/// Something on the bus, for as long as it lives.
class Exported {
public:
    virtual ~Exported() = default;
};

/// The connection to D-Bus. Only its constructor and `request_name` wait for the bus, before the loop runs.
class Bus {
public:
    /// Throws if another daemon has our name, before anything could disturb its chips.
    Bus(loop::Loop& loop, bool user);
    ~Bus();

    void request_name();

    /// A path under `parent` that nothing has had, in this run of the daemon or in another.
    std::string unique_path(const std::string& parent);

    /// Tells ObjectManager's listeners of an object now, and of its end when the result goes.
    std::unique_ptr<Exported> announce(const std::string& path);

    [[nodiscard]] sdbus::IConnection& connection() const { return *connection_.wrapper; }
    [[nodiscard]] loop::Loop& loop() const { return loop_; }
    CallQueue& calls() { return calls_; }
    MessagePump& pump() { return pump_; }

    /// Hears of each connection that leaves the bus.
    CallQueue::ConnectionCallback on_disconnected = [](const std::string& /*connection*/) {};

private:
    void request_credentials(const std::string& connection);

    loop::Loop& loop_;
    bool user_;
    bus::Connection connection_;
    std::unique_ptr<sdbus::IProxy> driver_;
    MessagePump pump_;
    CallQueue calls_;
    std::vector<std::shared_ptr<void>> matches_;
    std::uint64_t last_path_;
};

}  // namespace ch45x::service
