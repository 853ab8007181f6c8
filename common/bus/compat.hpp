#pragma once

#include <sdbus-c++/sdbus-c++.h>

#include <optional>

/// Hides the differences between sdbus-c++ 1.2 (Debian 12) and 2 (Debian 13).
namespace ch45x::compat {

#if CH45X_SDBUS_MAJOR >= 2

using ServiceName = sdbus::ServiceName;
using InterfaceName = sdbus::InterfaceName;
using MemberName = sdbus::MemberName;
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

inline void call_async(sdbus::IProxy& proxy, const sdbus::MethodCall& call,
                       sdbus::async_reply_handler handler, std::uint64_t timeout_usec) {
    proxy.callMethodAsync(call, std::move(handler), timeout_usec);
}

#else

using ServiceName = std::string;
using InterfaceName = std::string;
using MemberName = std::string;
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

inline void call_async(sdbus::IProxy& proxy, const sdbus::MethodCall& call,
                       sdbus::async_reply_handler handler, std::uint64_t timeout_usec) {
    proxy.callMethod(call, std::move(handler), timeout_usec);
}

#endif

}  // namespace ch45x::compat
