#pragma once

#include <sdbus-c++/sdbus-c++.h>
#include <systemd/sd-bus.h>

#include <optional>

/// What differs between sdbus-c++ 1.2 and 2.
namespace ch45x::service::compat {

#if CH45X_SDBUS_MAJOR >= 2

using ServiceName = sdbus::ServiceName;
using InterfaceName = sdbus::InterfaceName;
using MethodName = sdbus::MethodName;
using PropertyName = sdbus::PropertyName;
using SignalName = sdbus::SignalName;
using ErrorName = sdbus::Error::Name;
using MaybeError = std::optional<sdbus::Error>;

inline bool process_one(sdbus::IConnection& connection) {
    return connection.processPendingEvent();
}

inline std::optional<int> event_fd(const sdbus::IConnection& connection) {
    return connection.getEventLoopPollData().eventFd;
}

inline sdbus::Message current_message(const sdbus::IObject& object) {
    return object.getCurrentlyProcessedMessage();
}

inline sdbus::Slot add_match(sdbus::IConnection& connection, const std::string& rule,
                             const std::function<void(sdbus::Message&)>& handler) {
    return connection.addMatch(
        rule, [handler](sdbus::Message message) { handler(message); }, sdbus::return_slot);
}

inline std::string next_contents(const sdbus::Message& message) {
    return message.peekType().second;
}

#else

using ServiceName = std::string;
using InterfaceName = std::string;
using MethodName = std::string;
using PropertyName = std::string;
using SignalName = std::string;
using ErrorName = std::string;
using MaybeError = const sdbus::Error*;

inline bool process_one(sdbus::IConnection& connection) {
    return connection.processPendingRequest();
}

inline std::optional<int> event_fd(const sdbus::IConnection& /*connection*/) {
    return std::nullopt;
}

inline const sdbus::Message& current_message(const sdbus::IObject& object) {
    return *object.getCurrentlyProcessedMessage();
}

inline sdbus::Slot add_match(sdbus::IConnection& connection, const std::string& rule,
                             const std::function<void(sdbus::Message&)>& handler) {
    return connection.addMatch(rule, handler);
}

inline std::string next_contents(const sdbus::Message& message) {
    std::string type;
    std::string contents;
    message.peekType(type, contents);
    return contents;
}

#endif

/// For what version 1.2 has no call for, and sd-bus has.
inline sd_bus_message* beneath(const sdbus::Message& message) {
    struct Opened : sdbus::Message {
        static void* of(const sdbus::Message& wrapper) { return wrapper.*&Opened::msg_; }
    };
    return static_cast<sd_bus_message*>(Opened::of(message));
}

}  // namespace ch45x::service::compat
