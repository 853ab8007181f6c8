#pragma once

#include "service/bus/reply.hpp"
#include "service/interfaces.hpp"

namespace ch45x::display {
struct Write;
}

namespace ch45x::service {

/// Runs the methods of one D-Bus object. A handler may run after its method has returned, so it holds its
/// arguments by value. It refuses by throwing.
class MethodRunner : public Exported {
protected:
    MethodRunner(Bus& bus, sdbus::IObject& object) : bus_(bus), object_(object) {}

    /// The handler gets the `Reply` too, to answer when it likes.
    template <typename... Values, typename Handler>
    void answer_later(sdbus::Result<Values...>&& result, Handler handler,
                      Credentials credentials = Credentials::NotNeeded) {
        const Reply<Values...> reply(std::move(result));
        run(
            credentials,
            [reply, handler = std::move(handler)](const Caller& caller) { handler(caller, reply); },
            [reply](const Error& problem) { reply.fail(problem); });
    }

    /// Replies with what the handler returns.
    template <typename Value, typename Handler>
    void answer(sdbus::Result<Value>&& result, Handler handler,
                Credentials credentials = Credentials::NotNeeded) {
        answer_later(
            std::move(result),
            [handler = std::move(handler)](const Caller& caller, const Reply<Value>& reply) {
                reply.send(handler(caller));
            },
            credentials);
    }
    void answer(sdbus::Result<>&& result, std::function<void(const Caller&)> handler);

    /// Replies once the handler's change is on the wire.
    void change(panel::Panel& panel, sdbus::Result<>&& result, std::function<void()> handler);

    /// Makes the write that `parse` gives for the caller, and replies when the panel says so.
    void write(panel::Panel& panel, sdbus::Result<>&& result,
               std::function<display::Write(const Caller&)> parse, Credentials credentials);

    void emit_changes(const char* interface, const Strings& properties);

    Bus& bus_;

private:
    void run(Credentials credentials, std::function<void(const Caller&)> handler,
             std::function<void(const Error&)> fail);

    sdbus::IObject& object_;
    std::shared_ptr<void> alive_ = std::make_shared<bool>();
};

/// Text that quotes files and devices, made fit for a D-Bus string.
Strings valid_lines(Strings lines);

}  // namespace ch45x::service
