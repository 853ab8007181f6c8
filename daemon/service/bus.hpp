#pragma once

#include "service/callers.hpp"
#include "service/pump.hpp"

namespace sdbus {
class IProxy;
}

namespace ch45x::service {

/// Something on the bus, for as long as it lives.
class Exported {
public:
    virtual ~Exported() = default;
};

/// The connection to D-Bus. Only its constructor and `take_name` wait for the bus, before the loop runs.
class Bus {
public:
    /// Throws if another daemon has our name, before anything could disturb its chips.
    Bus(loop::Loop& loop, bool user);
    ~Bus();

    void take_name();

    /// A path under `parent` that nothing has had, in this run of the daemon or in another.
    std::string fresh_path(const std::string& parent);

    /// Tells ObjectManager's listeners of an object now, and of its end when the result goes.
    std::unique_ptr<Exported> announce(const std::string& path);

    [[nodiscard]] sdbus::IConnection& connection() const { return *connection_; }
    [[nodiscard]] loop::Loop& loop() const { return loop_; }
    Callers& callers() { return callers_; }
    Pump& pump() { return pump_; }

    /// Hears of each connection that leaves the bus.
    Callers::OnConnection on_left = [](const std::string& /*connection*/) {};

private:
    void ask_about(const std::string& connection);

    loop::Loop& loop_;
    bool user_;
    std::unique_ptr<sdbus::IConnection> connection_;
    std::unique_ptr<sdbus::IProxy> driver_;
    Pump pump_;
    Callers callers_;
    std::vector<std::shared_ptr<void>> matches_;
    std::uint64_t last_path_;
};

}  // namespace ch45x::service
