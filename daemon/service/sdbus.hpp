#pragma once

#include <sdbus-c++/sdbus-c++.h>

/// What differs between sdbus-c++ 1.2 and 2.
namespace ch45x::service::compat {

#if CH45X_SDBUS_MAJOR >= 2

using ServiceName = sdbus::ServiceName;
using InterfaceName = sdbus::InterfaceName;
using PropertyName = sdbus::PropertyName;
using SignalName = sdbus::SignalName;
using ErrorName = sdbus::Error::Name;

inline bool process_one(sdbus::IConnection& connection) {
    return connection.processPendingEvent();
}

inline sdbus::Message current_message(const sdbus::IObject& object) {
    return object.getCurrentlyProcessedMessage();
}

inline sdbus::Slot add_match(sdbus::IConnection& connection, const std::string& rule,
                             sdbus::message_handler handler) {
    return connection.addMatch(rule, std::move(handler), sdbus::return_slot);
}

#else

using ServiceName = std::string;
using InterfaceName = std::string;
using PropertyName = std::string;
using SignalName = std::string;
using ErrorName = std::string;

inline bool process_one(sdbus::IConnection& connection) {
    return connection.processPendingRequest();
}

inline const sdbus::Message& current_message(const sdbus::IObject& object) {
    return *object.getCurrentlyProcessedMessage();
}

inline sdbus::Slot add_match(sdbus::IConnection& connection, const std::string& rule,
                             sdbus::message_handler handler) {
    return connection.addMatch(rule, std::move(handler));
}

#endif

}  // namespace ch45x::service::compat
