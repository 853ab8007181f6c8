#pragma once

#include <mosquitto.h>

#include "client/mqtt/diagnosis.hpp"
#include "client/mqtt/tls_context.hpp"
#include "common/types.hpp"

namespace ch45x::mqtt {

struct Message {
    std::string topic;
    std::string payload;
    bool retained = false;  ///< In a received message: the broker had stored it before we subscribed.
};

/// A libmosquitto client that the broker has accepted.
struct Session {
    std::unique_ptr<mosquitto, void (*)(mosquitto*)> client{nullptr, mosquitto_destroy};
    std::chrono::seconds keep_alive = 60s;
    bool is_mqtt5 = false;
};

/// Logs in to the broker with MQTT 5, or with MQTT 3.1.1 if the broker lacks version 5.
class Login {
public:
    explicit Login(const Settings& settings);

    /// Blocks, and throws if the broker does not accept the login within seconds. It can be called again.
    Session run(std::string client_id, std::optional<Message> will = std::nullopt);

private:
    void create_client(int protocol);
    CallResult attempt(int protocol);

    const Settings& settings_;
    std::string client_id_;
    std::optional<Message> will_;
    std::unique_ptr<TlsContext> tls_;  ///< Null for a broker without TLS.
    Session session_;
    std::optional<int> connack_code_;
};

/// Throws `Cause::Offline` unless `result`, which libmosquitto returned, means success.
void check_mosquitto(int result);

}  // namespace ch45x::mqtt
