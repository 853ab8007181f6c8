#include "tests/bench/measures.hpp"

#include <thread>

#include "tests/bench/samples.hpp"
#include "tests/support/mqtt.hpp"
#include "tests/support/peer.hpp"
#include "tests/support/wirings.hpp"

namespace ch45x::test {
namespace {

std::unique_ptr<Process> start_bridge(const Sandbox& sandbox, const Broker& broker) {
    sandbox.write("mqtt.toml", broker.line() + "node = 'hall'\n");
    return sandbox.spawn("ch45x-mqtt --config mqtt.toml");
}

void wait_for_message(MqttClient& client, const std::string& topic, std::string_view text) {
    if (!client.receive_until([&] {
            return !client.received.empty() && client.received.back().topic == topic &&
                   client.received.back().payload.find(text) != std::string::npos;
        })) {
        throw Error(Cause::Failed, "{} did not arrive on {}", text, topic);
    }
    client.received.clear();
}

}  // namespace

void mqtt_bridge() {
    Sandbox sandbox;
    sandbox.start_daemon(no_refresh + ch455);
    Broker broker(sandbox);
    broker.start();
    MqttClient sender(broker.port);
    MqttClient receiver(broker.port, {"bare", "ch45x/hall/status", "ch45x/hall/front/key/+"});
    const auto bridge = start_bridge(sandbox, broker);
    wait_for_message(receiver, "ch45x/hall/status", "online");
    const auto publish_directly = [&] {
        sender.publish("bare", "1234");
        wait_for_message(receiver, "bare", "1234");
    };

    Peer daemon;
    daemon.subscribe("PropertiesChanged");
    unsigned writes = 0;
    std::optional<Instant> sent;
    const auto write = [&] {
        sent = Instant::clock::now();
        sender.publish("ch45x/hall/front/text/set", std::to_string(1111 * (1 + ++writes % 9)));
        if (!daemon.process_until([&] { return daemon.changed_properties.erase("Frame") > 0; })) {
            throw Error(Cause::Failed, "the frame did not change");
        }
    };
    // The daemon signals a changed frame at most every 20 ms.
    const auto pause = [] { std::this_thread::sleep_for(25ms); };
    Samples until_wire;
    const auto record_time_to_wire = [&] {
        if (const auto start = std::exchange(sent, std::nullopt)) {
            until_wire.add(
                Instant(1us *
                        daemon.get_property(front_path, bus::simulator, "LastCall").get<std::int64_t>()) -
                *start);
        }
        pause();
    };
    const Samples baseline = interleave(300, write, publish_directly, record_time_to_wire).second;
    print_comparison_row("An MQTT message, until the chip shows it", {until_wire, baseline},
                         "the broker alone");

    Peer presser;
    bool down = false;
    const auto press = [&] {
        presser.send({front_path, bus::simulator, "Press", {"d1s4"}});
        wait_for_message(receiver, "ch45x/hall/front/key/d1s4", "press");
        down = true;
    };
    const auto release = [&] {
        if (std::exchange(down, false)) {
            presser.call({front_path, bus::simulator, "Release"});
            wait_for_message(receiver, "ch45x/hall/front/key/d1s4", "click");
        }
        pause();
    };
    print_comparison_row("A key, from the chip to an MQTT subscriber",
                         interleave(300, press, publish_directly, release), "the broker alone");
    print_row("The MQTT bridge's memory", fmt::format("{} kB", bridge->proc_status("RssAnon")));
}

}  // namespace ch45x::test
