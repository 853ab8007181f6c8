#pragma once

#include "tests/end_to_end/fixture.hpp"
#include "tests/support/mqtt.hpp"

namespace ch45x::test {

inline const std::string door_panel = ch455 + "[display.leds]\nalarm = [3, 7]\n" + keypad_map;
inline const std::string meter_panel = ch455 + "[display.fields]\nleft = [0, 1]\nset = [2, 3]\n";
inline const std::string front_topic = "ch45x/hall/front/";
inline const std::string status_topic = "ch45x/hall/status";
inline const std::string config_topic = "homeassistant/device/ch45x-hall-front/config";

/// Runs a broker, a client that observes every topic, and the bridge. A bridge that is still running at the
/// end of a test must stop cleanly.
class MqttFixture : public EndToEnd {
protected:
    void TearDown() override {
        if (bridge) {
            bridge->signal(SIGTERM);
            EXPECT_EQ(bridge->wait(), 0) << bridge->err();
        }
        EndToEnd::TearDown();
    }

    void start_broker(const std::string& settings = "") {
        broker.start(settings);
        observer.emplace(broker.port, Strings{"#"});
    }

    void start_bridge(const std::string& settings = "") {
        write("mqtt.toml", broker.line() + "node = 'hall'\n" + settings);
        bridge = spawn("ch45x-mqtt --config mqtt.toml");
    }

    void start_all(const std::string& panel = door_panel, const std::string& settings = "") {
        start_daemon(panel);
        start_broker();
        start_bridge(settings);
        wait_for_status("online");
    }

    /// Kills the bridge, and waits until the broker has noticed.
    void kill_bridge() {
        bridge.reset();
        wait_for_status("offline");
    }

    void wait_for_status(const std::string& expected) {
        if (observer->wait_for_payload(status_topic, expected) != expected) {
            throw Error(Cause::Failed, "the bridge is not {}: {}", expected, bridge ? bridge->err() : "");
        }
    }

    void crash_and_restart_daemon() {
        stop_daemon(SIGKILL);
        wait_for_status("offline");
        start_daemon();
        wait_for_status("online");
    }

    void send(const std::string& leaf, std::string_view payload, bool retain = false) {
        observer->publish(front_topic + leaf + "/set", payload, retain);
    }

    /// Returns once the bridge has processed all earlier commands. It sends an invalid one and waits for the
    /// error.
    void wait_until_processed() {
        const std::size_t errors = observer->payloads(front_topic + "error").size();
        send("led/none", "ON");
        observer->receive_until([&] {
            const Strings all = observer->payloads(front_topic + "error");
            return all.size() > errors && all.back().starts_with("there is no LED \"none\"");
        });
    }

    bool eventually_logs(const std::string& text) {
        return eventually([&] { return bridge->err().find(text) != std::string::npos; });
    }

    /// Runs `--check` on the bridge's file. It must fail with one line of error, which is returned.
    [[nodiscard]] std::string failed_check() const {
        const CommandResult outcome = run("ch45x-mqtt --check --config mqtt.toml");
        EXPECT_EQ(outcome.status, 1) << outcome.out;
        EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
        return outcome.err;
    }

    /// Returns the components of the config that the broker has retained.
    [[nodiscard]] json retained_components() const {
        return json::parse(retained().at(config_topic)).at("components");
    }

    /// Returns the retained messages that a new client receives, by topic.
    [[nodiscard]] std::map<std::string, std::string> retained() const {
        std::map<std::string, std::string> found;
        for (const MqttClient::ReceivedMessage& message : MqttClient(broker.port, {"#"}).received) {
            if (message.retained) {
                found[message.topic] = message.payload;
            }
        }
        return found;
    }

    Broker broker{*this};
    std::optional<MqttClient> observer;
    std::unique_ptr<Process> bridge;
};

}  // namespace ch45x::test
