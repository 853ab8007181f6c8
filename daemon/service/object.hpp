#pragma once

#include "service/interfaces.hpp"
#include "service/reply.hpp"

/// What every D-Bus object needs: being exported, and having its methods run.
namespace ch45x::service {

/// Exports `Implementation` once it is whole, and withdraws it before it falls apart.
template <typename Implementation>
class Registered final : public Implementation {
public:
    template <typename... Args>
    explicit Registered(Args&&... args) : Implementation(std::forward<Args>(args)...) {
        this->registerAdaptor();
    }
    Registered(const Registered&) = delete;
    Registered& operator=(const Registered&) = delete;
    ~Registered() override { this->unregisterAdaptor(); }
};

/// A handler may run after its method has returned, so it holds its arguments by value. It refuses by
/// throwing. It takes a `Caller`, if it needs one.
template <typename... Adaptors>
class Object : public Exported, public sdbus::AdaptorInterfaces<Adaptors...> {
protected:
    Object(Bus& bus, const std::string& path)
        : sdbus::AdaptorInterfaces<Adaptors...>(bus.connection(), sdbus::ObjectPath(path)), bus_(bus) {}

    /// The handler gets the `Reply` too, to answer when it likes.
    template <typename... Values, typename Handler>
    void answer_later(sdbus::Result<Values...>&& result, Handler handler) {
        const Reply<Values...> reply(std::move(result));
        const auto& message = compat::current_message(this->getObject());
        auto run = [alive = std::weak_ptr(alive_), reply,
                    handler = std::move(handler)](const Caller& caller) {
            if (alive.expired()) {
                throw panel_has_gone();
            }
            handler(caller, reply);
        };
        bus_.callers().take(message.getSender(), {message.getMemberName(), std::move(run),
                                                  [reply](const Error& problem) { reply.refuse(problem); }});
    }

    /// Replies with what the handler returns.
    template <typename... Values, typename Handler>
    void answer(sdbus::Result<Values...>&& result, Handler handler) {
        answer_later(std::move(result),
                     [handler = std::move(handler)](const Caller& caller, const Reply<Values...>& reply) {
                         if constexpr (sizeof...(Values) == 0) {
                             invoke(handler, caller);
                             reply.give();
                         } else {
                             reply.give(invoke(handler, caller));
                         }
                     });
    }

    /// Replies once the handler's change is on the wire.
    template <typename Handler>
    void change(panel::Panel& panel, sdbus::Result<>&& result, Handler handler) {
        answer_later(std::move(result),
                     [&panel, handler = std::move(handler)](const Caller& caller, const Reply<>& reply) {
                         invoke(handler, caller);
                         panel.when_shown(replying(reply));
                     });
    }

    /// Makes the write that `parse` gives for the caller, and replies when the panel says so.
    template <typename Parse>
    void write(panel::Panel& panel, sdbus::Result<>&& result, Parse parse) {
        answer_later(std::move(result),
                     [&panel, parse = std::move(parse)](const Caller& caller, const Reply<>& reply) {
                         panel.write(invoke(parse, caller), caller, replying(reply));
                     });
    }

    void announce_changes(const char* interface, const Strings& properties) {
        const std::vector<compat::PropertyName> names(properties.begin(), properties.end());
        logging_failure(
            [&] { this->getObject().emitPropertiesChangedSignal(compat::InterfaceName(interface), names); });
    }

    Bus& bus_;

private:
    static panel::Output::Done replying(const Reply<>& reply) {
        return
            [reply](const std::optional<Error>& failure) { failure ? reply.refuse(*failure) : reply.give(); };
    }

    template <typename Handler>
    static auto invoke(const Handler& handler, const Caller& caller) {
        if constexpr (std::is_invocable_v<Handler, const Caller&>) {
            return handler(caller);
        } else {
            return handler();
        }
    }

    std::shared_ptr<void> alive_ = std::make_shared<bool>();
};

/// Text that quotes files and devices, made fit for a D-Bus string.
inline Strings valid_lines(Strings lines) {
    std::ranges::transform(lines, lines.begin(), valid_utf8);
    return lines;
}

}  // namespace ch45x::service
