#pragma once

#include "common/bus_names.hpp"
#include "common/utf8.hpp"
#include "loop/log.hpp"
#include "panel/panel.hpp"
#include "service/bus.hpp"
#include "service/sdbus.hpp"

/// What every D-Bus object needs: being exported, and replying.
namespace ch45x::service {

/// A message that is not UTF-8 would make sdbus-c++ send no reply at all.
inline sdbus::Error bus_error(const Error& problem) {
    return {compat::ErrorName(bus::error_name(problem.cause())), valid_utf8(problem.what())};
}

/// Runs a handler. Only `sdbus::Error` may leave one.
template <typename Handler>
auto guarded(const Handler& handler) {
    try {
        return handler();
    } catch (const sdbus::Error&) {
        throw;
    } catch (const Error& problem) {
        throw bus_error(problem);
    } catch (const std::exception& problem) {
        throw bus_error({Cause::Failed, "{}", problem.what()});
    }
}

/// Sends a reply or a signal. One that cannot be sent is no reason to leave other work undone.
template <typename Send>
void try_to_send(const Send& send) {
    try {
        send();
    } catch (const sdbus::Error& problem) {
        log::debug(problem.what());
    }
}

/// Makes a change, and replies once it is on the wire.
template <typename Change>
void change_and_reply(panel::Panel& panel, sdbus::Result<>&& result, const Change& change) {
    guarded(change);
    panel.when_shown(
        [reply = std::make_shared<sdbus::Result<>>(std::move(result))](const std::optional<Error>& failure) {
            try_to_send([&] { failure ? reply->returnError(bus_error(*failure)) : reply->returnResults(); });
        });
}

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

template <typename... Adaptors>
class Object : public Exported, public sdbus::AdaptorInterfaces<Adaptors...> {
protected:
    Object(Bus& bus, const std::string& path)
        : sdbus::AdaptorInterfaces<Adaptors...>(bus.connection(), sdbus::ObjectPath(path)) {}

    void announce_changes(const char* interface, const Strings& properties) {
        const std::vector<compat::PropertyName> names(properties.begin(), properties.end());
        try_to_send(
            [&] { this->getObject().emitPropertiesChangedSignal(compat::InterfaceName(interface), names); });
    }
};

}  // namespace ch45x::service
