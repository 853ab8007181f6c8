#pragma once

#include "service/interfaces.hpp"
#include "service/reply.hpp"

namespace ch45x::display {
struct Write;
}

namespace ch45x::service {

/// Runs the methods of one D-Bus object. A handler may run after its method has returned, so it holds its
/// arguments by value. It refuses by throwing.
class Methods : public Exported {
protected:
    Methods(Bus& bus, sdbus::IObject& object) : bus_(bus), object_(object) {}

    /// The handler gets the `Reply` too, to answer when it likes.
    template <typename... Values, typename Handler>
    void answer_later(sdbus::Result<Values...>&& result, Handler handler) {
        const Reply<Values...> reply(std::move(result));
        run([reply, handler = std::move(handler)](const Caller& caller) { handler(caller, reply); },
            [reply](const Error& problem) { reply.refuse(problem); });
    }

    /// Replies with what the handler returns.
    template <typename Value, typename Handler>
    void answer(sdbus::Result<Value>&& result, Handler handler) {
        answer_later(std::move(result),
                     [handler = std::move(handler)](const Caller& caller, const Reply<Value>& reply) {
                         reply.give(handler(caller));
                     });
    }
    void answer(sdbus::Result<>&& result, std::function<void(const Caller&)> handler);

    /// Replies once the handler's change is on the wire.
    void change(panel::Panel& panel, sdbus::Result<>&& result, std::function<void()> handler);

    /// Makes the write that `parse` gives for the caller, and replies when the panel says so.
    void write(panel::Panel& panel, sdbus::Result<>&& result,
               std::function<display::Write(const Caller&)> parse);

    void announce_changes(const char* interface, const Strings& properties);

    Bus& bus_;

private:
    void run(std::function<void(const Caller&)> handler, std::function<void(const Error&)> refuse);

    sdbus::IObject& object_;
    std::shared_ptr<void> alive_ = std::make_shared<bool>();
};

/// Text that quotes files and devices, made fit for a D-Bus string.
Strings valid_lines(Strings lines);

}  // namespace ch45x::service
