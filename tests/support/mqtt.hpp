#pragma once

#include "tests/support/sandbox.hpp"

struct mosquitto;

namespace ch45x::test {

/// A broker on the loopback address. It stores nothing across a restart.
class Broker {
public:
    explicit Broker(const Sandbox& sandbox) : sandbox_(sandbox) {}

    /// Starts Mosquitto. `settings` are extra lines for its configuration file. They follow a listener on
    /// `port` that needs no login.
    void start(const std::string& settings = "");

    /// Starts the NATS server instead, which speaks only MQTT 3.1.1.
    void start_nats(const std::string& settings = "");
    void kill() { process.reset(); }

    /// Returns the `broker` line for the bridge's configuration file.
    [[nodiscard]] std::string line() const { return fmt::format("broker = 'mqtt://127.0.0.1:{}'\n", port); }

    const unsigned port = free_port();
    std::unique_ptr<Process> process;

private:
    void spawn(const std::string& command, const std::string& ready_text);

    const Sandbox& sandbox_;
};

/// A client that records the messages that it receives. It shares no code with the bridge.
class MqttClient {
public:
    struct ReceivedMessage {
        std::string topic;
        std::string payload;
        bool retained;
    };

    explicit MqttClient(unsigned port, const Strings& filters = {});
    MqttClient(const MqttClient&) = delete;
    MqttClient& operator=(const MqttClient&) = delete;

    void publish(const std::string& topic, std::string_view payload, bool retain = false);

    /// Returns once the broker has processed everything we sent, and its messages for us have arrived.
    void round_trip();

    /// Receives messages until `done` returns true. Returns false on a timeout.
    bool receive_until(const std::function<bool()>& done);

    [[nodiscard]] Strings payloads(const std::string& topic) const;

    /// Waits for `count` messages on the topic, and returns all that have arrived.
    Strings payloads(const std::string& topic, std::size_t count);

    /// Waits until the topic's last payload is `expected`, and returns the last payload.
    std::string wait_for_payload(const std::string& topic, const std::string& expected);

    std::vector<ReceivedMessage> received;

private:
    std::unique_ptr<mosquitto, void (*)(mosquitto*)> client_;
    bool unsubscribe_acknowledged_ = false;
};

}  // namespace ch45x::test
