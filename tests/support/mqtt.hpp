#pragma once

#include "tests/support/sandbox.hpp"

struct mosquitto;

namespace ch45x::test {

/// Debian's broker, on the loopback address. It forgets everything when it stops.
class Mosquitto {
public:
    explicit Mosquitto(const Sandbox& sandbox) : sandbox_(sandbox) {}

    /// `settings` are lines of its file, after a listener on `port` that needs no login.
    void start(const std::string& settings = "");
    void kill() { process.reset(); }

    /// A line of the bridge's file.
    [[nodiscard]] std::string line() const { return fmt::format("broker = 'mqtt://127.0.0.1:{}'\n", port); }

    const unsigned port = free_port();
    std::unique_ptr<Process> process;

private:
    const Sandbox& sandbox_;
};

/// A client that keeps what it is sent. It shares no code with the bridge.
class MqttClient {
public:
    struct Heard {
        std::string topic;
        std::string payload;
        bool retained;
    };

    explicit MqttClient(unsigned port, const Strings& filters = {});
    MqttClient(const MqttClient&) = delete;
    MqttClient& operator=(const MqttClient&) = delete;

    void publish(const std::string& topic, std::string_view payload, bool retain = false);

    /// Returns once the broker has handled all that was sent, and what it had for us has come.
    void settle();

    /// Reads until `done`, and says whether that came in time.
    bool until(const std::function<bool()>& done);

    [[nodiscard]] Strings payloads(const std::string& topic) const;

    /// Waits for that many, and gives all that have come.
    Strings payloads(const std::string& topic, std::size_t count);

    /// Waits until the last payload is `wanted`, and gives what it is.
    std::string becomes(const std::string& topic, const std::string& wanted);

    std::vector<Heard> heard;

private:
    std::unique_ptr<mosquitto, void (*)(mosquitto*)> client_;
    bool settled_ = false;
};

}  // namespace ch45x::test
