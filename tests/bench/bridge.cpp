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

std::unique_ptr<Process> start_bridge(const Sandbox& sandbox, const Mosquitto& broker,
                                      const std::string& node) {
    sandbox.write("mqtt.toml", broker.line() + "node = '" + node + "'\n");
    return sandbox.spawn("ch45x-mqtt --config mqtt.toml");
}

void await(MqttClient& client, const std::string& topic, std::string_view words) {
    if (!client.until([&] {
            return !client.heard.empty() && client.heard.back().topic == topic &&
                   client.heard.back().payload.find(words) != std::string::npos;
        })) {
        throw Error(Cause::Failed, "{} did not come on {}", words, topic);
    }
    client.heard.clear();
}

}  // namespace

void through_a_broker() {
    Sandbox sandbox;
    sandbox.start_daemon(no_refresh + ch455);
    Mosquitto broker(sandbox);
    broker.start();
    MqttClient sender(broker.port);
    MqttClient receiver(broker.port, {"bare", "ch45x/hall/status", "ch45x/hall/front/key/+"});
    const auto bridge = start_bridge(sandbox, broker, "hall");
    await(receiver, "ch45x/hall/status", "online");
    const auto bare = [&] {
        sender.publish("bare", "1234");
        await(receiver, "bare", "1234");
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
    // The daemon signals at most every 20 ms.
    const auto rest = [] { std::this_thread::sleep_for(25ms); };
    Samples to_the_wire;
    const auto [to_a_signal, peer] = interleave(300, write, bare, [&] {
        if (const auto start = std::exchange(sent, std::nullopt)) {
            to_the_wire.add(
                Instant(1us *
                        daemon.get_property(front_path, bus::simulator, "LastCall").get<std::int64_t>()) -
                *start);
        }
        rest();
    });
    ratio_row(fmt::format("MQTT publish to changed frame ({:.1f} x until a D-Bus client has heard of it)",
                          to_a_signal.median() / peer.median()),
              {to_the_wire, peer}, "bare", 3);

    Peer finger;
    bool down = false;
    const auto press = [&] {
        finger.send({front_path, bus::simulator, "Press", {"d1s4"}});
        await(receiver, "ch45x/hall/front/key/d1s4", "press");
        down = true;
    };
    const auto lift = [&] {
        if (std::exchange(down, false)) {
            finger.call({front_path, bus::simulator, "Release"});
            await(receiver, "ch45x/hall/front/key/d1s4", "click");
        }
        rest();
    };
    ratio_row("Key to MQTT subscriber", interleave(300, press, bare, lift), "bare");

    const std::int64_t before = bridge->wakeups();
    std::this_thread::sleep_for(60s);
    const std::int64_t wakeups = bridge->wakeups() - before;
    row("The bridge's wake-ups in an idle minute", std::to_string(wakeups), "2: a keep-alive and its answer",
        wakeups <= 2);
    row("The bridge's own memory (RssAnon)", fmt::format("{} kB", bridge->proc_status("RssAnon")),
        "at most 2 MB", bridge->proc_status("RssAnon") <= 2000);
}

void a_building() {
    constexpr unsigned boards = 10;
    constexpr unsigned panels = 20;
    const Sandbox cellar;
    Mosquitto broker(cellar);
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
    const auto await_all = [&] {
        MqttClient hub(broker.port, {"#"});
        std::set<std::string> back;
        const bool in_time = hub.until([&] {
            for (const MqttClient::Heard& message : std::exchange(hub.heard, {})) {
                if (message.topic.ends_with("/config") || message.payload == "ok" ||
                    message.payload == "online") {
                    back.insert(message.topic);
                }
            }
            return back.size() == std::size_t{boards} * (2 * panels + 1);
        });
        if (!in_time) {
            throw Error(Cause::Failed, "only {} topics are back", back.size());
        }
    };
    const auto seconds_after = [&](std::chrono::seconds outage) {
        broker.kill();
        std::this_thread::sleep_for(outage);
        Samples time;
        time.time([&] {
            broker.start();
            await_all();
        });
        return time.median() / 1e6;
    };
    await_all();
    const double at_once = seconds_after(0s);
    const double later = seconds_after(30s);
    row("200 panels on 10 bridges, back after the broker's start",
        fmt::format("{:.1f} s; {:.1f} s if it was away for 30", at_once, later), "at most 30 s",
        std::max(at_once, later) <= 30);
}

}  // namespace ch45x::test
