#pragma once

#include "client/mqtt/settings.hpp"
#include "common/text/strings.hpp"

/// Explains to the user why the broker refused a login or a request, and how to fix it.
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

/// These describe a request, as the object of a sentence.
std::string describe_message(const Settings& settings, const std::string& topic, std::size_t bytes);
std::string describe_subscription(const Strings& filters);

/// Explains the code in a PUBACK or a SUBACK.
std::string explain_refused_request(const Settings& settings, std::string_view request, int code);

/// Explains a request that the broker has dropped silently, or has answered by closing the connection.
/// `symptom` says which.
std::string explain_lost_request(const Settings& settings, std::string_view symptom);

}  // namespace ch45x::mqtt
