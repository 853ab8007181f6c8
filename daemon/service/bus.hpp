#pragma once

#include <map>
#include <memory>
#include <string>

#include "common/strings.hpp"
#include "loop/loop.hpp"

namespace sdbus {
class IConnection;
class IObject;
}  // namespace sdbus

namespace ch45x::service {

/// The connection to D-Bus, run by the event loop. Losing it ends the loop with status 1.
class Bus {
public:
    /// Throws if another daemon has our name, before anything could disturb its chips.
    Bus(loop::Loop& loop, bool user);
    ~Bus();

    void take_name();

    /// Lets the rest of the loop have a turn before the next message.
    void yield() { yielding_ = true; }

    /// The user who sent the call that `object` is handling.
    std::uint32_t caller(const sdbus::IObject& object);

    /// While the result lives, `on_gone` is called once if the sender of that call leaves the bus.
    using Tie = std::shared_ptr<void>;
    Tie tie(const sdbus::IObject& object, loop::Callback on_gone);

    [[nodiscard]] sdbus::IConnection& connection() const { return *connection_; }
    [[nodiscard]] loop::Loop& loop() const { return loop_; }

private:
    struct Watched;

    void pump();
    void prepare();
    void tell_of_departures();

    loop::Loop& loop_;
    bool user_;
    std::unique_ptr<sdbus::IConnection> connection_;
    loop::Watch socket_;
    loop::Deferred backlog_;
    loop::Deferred departures_;
    bool yielding_ = false;
    std::optional<Instant> behind_since_;
    std::map<std::string, std::uint32_t> users_;
    std::map<std::string, std::weak_ptr<Watched>> watched_;
    Strings departed_;
};

/// Something on the bus, for as long as it lives.
class Exported {
public:
    virtual ~Exported() = default;
};

}  // namespace ch45x::service
