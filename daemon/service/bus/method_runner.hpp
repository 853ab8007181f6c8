#pragma once

#include "service/bus/reply.hpp"
#include "service/interfaces.hpp"

namespace ch45x::service {

/// Runs the method handlers of one D-Bus object through the `CallQueue`. A handler may run after the method
/// has returned, so it must capture its arguments by value. If it throws, the caller gets the error.
class MethodRunner : public Exported {
protected:
    MethodRunner(Bus& bus, sdbus::IObject& object) : bus_(bus), object_(object) {}

    /// Passes the `Reply` to the handler, which may keep it and reply later.
    template <typename... Values, typename Handler>
    void answer_later(sdbus::Result<Values...>&& result, Handler handler,
                      Credentials credentials = Credentials::NotNeeded) {
        const Reply<Values...> reply(std::move(result));
        run(
            credentials,
            [reply, handler = std::move(handler)](const Caller& caller) { handler(caller, reply); },
            [reply](const Error& error) { reply.fail(error); });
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

    /// Replies once the handler's change has been sent to the chips.
    void change(panel::Panel& panel, sdbus::Result<>&& result, std::function<void()> handler);

    /// Applies the write that `parse` returns. Replies once it is shown, or with `wait` once it has ended.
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

/// Makes each line valid for D-Bus. The lines may quote file contents and device names.
Strings valid_utf8_lines(Strings lines);

}  // namespace ch45x::service
