#include "client/mqtt/diagnosis.hpp"

#include <fmt/core.h>
#include <mosquitto.h>
#include <mqtt_protocol.h>
#include <netdb.h>

#include "client/mqtt/topics.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::mqtt {
namespace {

std::string access_advice(const Settings& settings) {
    return fmt::format(
        "in the broker's access list, let {} read and write {}# and {}/device/#, and read {}/status",
        settings.username.empty() ? "anonymous clients" : "the user " + quote(settings.username),
        Topics(settings.node, settings.discovery_prefix).root(), settings.discovery_prefix,
        settings.discovery_prefix);
}

}  // namespace

bool CallResult::is_hang_up() const {
    if (code == MOSQ_ERR_ERRNO) {
        return error_number == 0 || error_number == ECONNRESET || error_number == EPIPE ||
               error_number == EPROTO;
    }
    return code != MOSQ_ERR_SUCCESS && code != MOSQ_ERR_EAI;
}

std::string explain_no_connack(const Address& broker, CallResult result) {
    if (result.is_hang_up()) {
        return broker.tls ? "the TLS connection failed; check the port, use mqtt:// if the broker does not "
                            "use TLS, and see the broker's log"
                          : "the server closes the connection, or is not an MQTT broker; check the port, and "
                            "use mqtts:// if the broker uses TLS";
    }
    if (result.code == MOSQ_ERR_EAI) {
        const bool uses_mdns = lower(broker.host).ends_with(".local");
        return fmt::format(
            "no such host ({}); check the network and the host name in the broker setting, {}or use an IP "
            "address",
            gai_strerror(result.error_number),
            uses_mdns ? "install libnss-mdns for names that end in .local, " : "");
    }
    if (result.error_number == ECONNREFUSED) {
        return "the connection is refused; start the broker, and check that it has a listener on this "
               "address and port";
    }
    if (result.error_number == ETIMEDOUT) {
        return "the connection timed out; check the host, the port and any firewall";
    }
    return fmt::format("the broker cannot be reached ({}); check the host and the network",
                       errno_text(result.error_number));
}

std::string explain_refusal(const Settings& settings, int code) {
    if (code == MQTT_RC_RETAIN_NOT_SUPPORTED) {
        return "the broker rejects retained messages, which the bridge requires; enable them in the broker";
    }
    const bool is_login_error = code == CONNACK_REFUSED_BAD_USERNAME_PASSWORD ||
                                code == CONNACK_REFUSED_NOT_AUTHORIZED ||
                                code == MQTT_RC_BAD_USERNAME_OR_PASSWORD || code == MQTT_RC_NOT_AUTHORIZED;
    if (!is_login_error) {
        return fmt::format(
            "the broker rejects the session ({}); see the broker's log",
            code < MQTT_RC_UNSPECIFIED ? mosquitto_connack_string(code) : mosquitto_reason_string(code));
    }
    if (!settings.password) {
        return fmt::format("the broker requires a login with a password; add {}password_file",
                           settings.username.empty() ? "username and " : "");
    }
    return fmt::format("wrong username or password; check username, and the first line of the {}",
                       settings.password_file.empty() ? "credential" : "password_file");
}

std::string describe_message(const Settings& settings, const std::string& topic, std::size_t bytes) {
    const bool is_config = topic.starts_with(settings.discovery_prefix + "/device/");
    return fmt::format("the {}message on {} ({} bytes)", is_config ? "discovery " : "", printable(topic),
                       bytes);
}

std::string describe_subscription(const Strings& filters) {
    return fmt::format("the subscription to {}{}", printable(filters.at(0)),
                       filters.size() > 1 ? fmt::format(" and {} more", filters.size() - 1) : "");
}

std::string explain_refused_request(const Settings& settings, std::string_view request, int code) {
    if (code == MQTT_RC_PACKET_TOO_LARGE) {
        return fmt::format("the broker rejects {} as too large; raise its packet or message size limit",
                           request);
    }
    // MQTT 3.1.1 has only the code for an unspecified error.
    const bool may_be_access = code == MQTT_RC_NOT_AUTHORIZED || code == MQTT_RC_UNSPECIFIED;
    return fmt::format("the broker rejects {}: {}; {}", request, lower(mosquitto_reason_string(code)),
                       may_be_access ? access_advice(settings) : "see the broker's log");
}

std::string explain_lost_request(const Settings& settings, std::string_view symptom) {
    return fmt::format(
        "{}, so it probably rejects that request; check its packet and message size limits, and {}", symptom,
        access_advice(settings));
}

}  // namespace ch45x::mqtt
