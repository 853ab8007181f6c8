#pragma once

#include "service/bus/reply.hpp"
#include "service/interfaces.hpp"

namespace ch45x::service {

/// Whether a call needs the user and process of its caller. Other calls also work for a client that sends a
/// call and disconnects at once, when the bus can no longer say who it was.
enum class Credentials { NotNeeded, Needed };

/// Runs the method handlers of one D-Bus object, and tells them who called. If a handler throws, the caller
/// gets the error.
class MethodRunner : public Exported {
protected:
    MethodRunner(Bus& bus, sdbus::IObject& object) : bus_(bus), object_(object) {}

    /// Passes the `Reply` to the handler, which may keep it and reply later.
    template <typename... Values, typename Handler>
    void answer_later(sdbus::Result<Values...>&& result, const Handler& handler,
                      Credentials credentials = Credentials::NotNeeded) {
        const Reply<Values...> reply(std::move(result));
        try {
            handler(current_caller(credentials), reply);
        } catch (const Error& error) {
            reply.fail(error);
        } catch (const std::exception& error) {
            reply.fail(Error(Cause::Failed, "{}", error.what()));
        }
    }

    /// Replies with what the handler returns.
    template <typename Value, typename Handler>
    void answer(sdbus::Result<Value>&& result, const Handler& handler,
                Credentials credentials = Credentials::NotNeeded) {
        answer_later(
            std::move(result),
            [&](const Caller& caller, const Reply<Value>& reply) { reply.send(handler(caller)); },
            credentials);
    }
    void answer(sdbus::Result<>&& result, const std::function<void(const Caller&)>& handler);

    /// Replies once the handler's change has been sent to the chips.
    void change(panel::Panel& panel, sdbus::Result<>&& result, const std::function<void()>& handler);

    /// Replies when the handler's `Done` is called.
    void answer_when_done(sdbus::Result<>&& result,
                          const std::function<void(const Caller&, panel::Output::Done)>& handler,
                          Credentials credentials = Credentials::NotNeeded);

    void emit_changes(const char* interface, const Strings& properties);

    Bus& bus_;

private:
    [[nodiscard]] Caller current_caller(Credentials credentials) const;

    sdbus::IObject& object_;
};

/// Makes each line valid for D-Bus. The lines may quote file contents and device names.
Strings valid_utf8_lines(Strings lines);

}  // namespace ch45x::service
