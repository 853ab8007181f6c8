#pragma once

#include "client/mqtt/settings.hpp"

/// Explains to the user why a login to the broker failed, and how to fix it.
namespace ch45x::mqtt {

/// The result of a libmosquitto call, and the value of `errno` after it.
struct CallResult {
    int code = 0;
    int error_number = 0;

    /// Whether the peer accepted the TCP connection, and then closed it or sent something invalid.
    [[nodiscard]] bool is_hang_up() const;
};

/// Explains a login that got no CONNACK.
std::string explain_no_connack(const Address& broker, CallResult result);

/// Explains the code in a CONNACK of MQTT 5 or 3.1.1.
std::string explain_refusal(const Settings& settings, int code);

}  // namespace ch45x::mqtt
