#include "tests/bench/measures.hpp"

#include <list>
#include <set>
#include <thread>

#include "tests/bench/samples.hpp"
#include "tests/support/mqtt.hpp"
#include "tests/support/peer.hpp"
#include "tests/support/wirings.hpp"

namespace ch45x::test {
namespace {

std::unique_ptr<Process> start_bridge(const Sandbox& sandbox, const Broker& broker, const std::string& node) {
    sandbox.write("mqtt.toml", broker.line() + "node = '" + node + "'\n");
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
    const auto bridge = start_bridge(sandbox, broker, "hall");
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
    const auto [until_signal, baseline] = interleave(300, write, publish_directly, [&] {
        if (const auto start = std::exchange(sent, std::nullopt)) {
            until_wire.add(
                Instant(1us *
                        daemon.get_property(front_path, bus::simulator, "LastCall").get<std::int64_t>()) -
                *start);
        }
        pause();
    });
    print_ratio_row(fmt::format("MQTT publish to changed frame ({:.1f} x until a D-Bus client is notified)",
                                until_signal.median() / baseline.median()),
                    {until_wire, baseline}, "bare", 3);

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
    print_ratio_row("Key to MQTT subscriber", interleave(300, press, publish_directly, release), "bare", 3);

    const std::int64_t before = bridge->wakeups();
    std::this_thread::sleep_for(60s);
    const std::int64_t wakeups = bridge->wakeups() - before;
    print_row("The bridge's wake-ups in an idle minute", std::to_string(wakeups),
              "2: a keep-alive and its answer", wakeups <= 2);
    print_row("The bridge's own memory (RssAnon)", fmt::format("{} kB", bridge->proc_status("RssAnon")),
              "at most 2 MB", bridge->proc_status("RssAnon") <= 2000);
}

void many_bridges() {
    constexpr unsigned boards = 10;
    constexpr unsigned panels = 20;
    const Sandbox broker_host;
    Broker broker(broker_host);
    broker.start();
    std::list<Sandbox> sandboxes;
    std::vector<std::unique_ptr<Process>> bridges(boards);
    for (unsigned board = 0; board < boards; ++board) {
        Sandbox& sandbox = sandboxes.emplace_back();
        for (unsigned i = 0; i < panels; ++i) {
            sandbox.write(fmt::format("panels/{}.toml", i),
                          chip_table("ch455", fmt::format("i2c = {}\n", i)));
        }
        sandbox.start_daemon();
        bridges[board] = start_bridge(sandbox, broker, fmt::format("board{}", board));
    }
    const auto wait_for_all_topics = [&] {
        MqttClient subscriber(broker.port, {"#"});
        std::set<std::string> restored;
        const bool in_time = subscriber.receive_until([&] {
            for (const MqttClient::ReceivedMessage& message : std::exchange(subscriber.received, {})) {
                if (message.topic.ends_with("/config") || message.payload == "ok" ||
                    message.payload == "online") {
                    restored.insert(message.topic);
                }
            }
            return restored.size() == std::size_t{boards} * (2 * panels + 1);
        });
        if (!in_time) {
            throw Error(Cause::Failed, "only {} topics are back", restored.size());
        }
    };
    const auto recovery_seconds = [&](std::chrono::seconds outage) {
        broker.kill();
        std::this_thread::sleep_for(outage);
        Samples time;
        time.time([&] {
            broker.start();
            wait_for_all_topics();
        });
        return time.median() / 1e6;
    };
    wait_for_all_topics();
    const double after_restart = recovery_seconds(0s);
    const double after_outage = recovery_seconds(30s);
    print_row("200 panels on 10 bridges, back after the broker's start",
              fmt::format("{:.1f} s; {:.1f} s if it was away for 30", after_restart, after_outage),
              "at most 30 s", std::max(after_restart, after_outage) <= 30);
}

}  // namespace ch45x::test
