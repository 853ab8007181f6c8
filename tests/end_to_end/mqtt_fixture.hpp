#pragma once

#include "tests/end_to_end/fixture.hpp"
#include "tests/support/mqtt.hpp"

namespace ch45x::test {

inline const std::string door_file = ch455 + "[display.leds]\nalarm = [3, 7]\n" + keypad_map;
inline const std::string at_front = "ch45x/hall/front/";
inline const std::string status_topic = "ch45x/hall/status";
inline const std::string config_topic = "homeassistant/device/ch45x-hall-front/config";

/// A bridge that is still running at the end must stop cleanly.
class Bridged : public EndToEnd {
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
        hub.emplace(broker.port, Strings{"#"});
    }

    void start_bridge(const std::string& settings = "") {
        write("mqtt.toml", broker.line() + "node = 'hall'\n" + settings);
        bridge = spawn("ch45x-mqtt --config mqtt.toml");
    }

    void start_all(const std::string& panel = door_file, const std::string& settings = "") {
        start_daemon(panel);
        start_broker();
        start_bridge(settings);
        await_status("online");
    }

    void await_status(const std::string& wanted) {
        if (hub->becomes(status_topic, wanted) != wanted) {
            throw Error(Cause::Failed, "the bridge is not {}: {}", wanted, bridge ? bridge->err() : "");
        }
    }

    void send(const std::string& leaf, std::string_view payload, bool retain = false) {
        hub->publish(at_front + leaf + "/set", payload, retain);
    }

    /// Returns once the bridge has dealt with all that was sent before.
    void catch_up() {
        const std::size_t errors = hub->payloads(at_front + "error").size();
        send("led/none", "ON");
        hub->until([&] {
            const Strings all = hub->payloads(at_front + "error");
            return all.size() > errors && all.back().starts_with("there is no LED \"none\"");
        });
    }

    bool logs(const std::string& words) {
        return eventually([&] { return bridge->err().find(words) != std::string::npos; });
    }

    /// What a client that comes now is given.
    [[nodiscard]] std::map<std::string, std::string> retained() const {
        std::map<std::string, std::string> found;
        for (const MqttClient::Heard& message : MqttClient(broker.port, {"#"}).heard) {
            if (message.retained) {
                found[message.topic] = message.payload;
            }
        }
        return found;
    }

    Mosquitto broker{*this};
    std::optional<MqttClient> hub;
    std::unique_ptr<Process> bridge;
};

}  // namespace ch45x::test
