// The broker, the daemon, the bridge and Home Assistant come and go.

#include "tests/end_to_end/mqtt_fixture.hpp"

namespace ch45x::test {
namespace {

using MqttLifetime = Bridged;

class MqttOrder : public Bridged, public testing::WithParamInterface<const char*> {};

TEST_P(MqttOrder, TheyStartInAny) {
    for (const std::string& part : split(GetParam(), '_')) {
        if (part == "daemon") {
            start_daemon(door_file);
        } else if (part == "broker") {
            start_broker();
            send("text", "HELP", true);
        } else {
            start_bridge();
            EXPECT_TRUE(logs("mqtt://"));
        }
    }
    await_status("online");
    EXPECT_TRUE(eventually_shows("76 79 38 73"));
    EXPECT_EQ(hub->payloads(config_topic).size(), 1);
}

INSTANTIATE_TEST_SUITE_P(Orders, MqttOrder,
                         testing::Values("daemon_broker_bridge", "daemon_bridge_broker",
                                         "broker_bridge_daemon", "bridge_broker_daemon",
                                         "bridge_daemon_broker"),
                         [](const auto& order) { return order.param; });

TEST_F(MqttLifetime, ANewBrokerIsToldEverythingButTheKeysInBetween) {
    start_all();
    send("text", "HELP");
    hub->becomes(at_front + "text", "HELP");
    const auto before = retained();
    broker.kill();
    ASSERT_TRUE(logs("disconnected"));
    tap_keys("4");
    ctl("brightness 50");
    ctl("brightness 100");
    EXPECT_EQ(ctl("frame"), "76 79 38 73");
    ASSERT_TRUE(logs("refused"));
    start_broker();
    await_status("online");
    EXPECT_EQ(retained(), before);
    tap_keys("2");
    EXPECT_THAT(hub->payloads(at_front + "key/2", 1), Not(IsEmpty()));
    EXPECT_THAT(hub->payloads(at_front + "key/4"), Not(testing::Contains(HasSubstr("press"))));
    send("text", "1");
    EXPECT_TRUE(eventually_shows("06 00 00 00"));
}

TEST_F(MqttLifetime, APinIsNotKeptForTheBrokerAndOutlivesTheDaemon) {
    start_all(door_file, "pin = true\n");
    broker.kill();
    ASSERT_TRUE(logs("disconnected"));
    tap_keys("4 4 ok");
    start_broker();
    await_status("online");
    stop_daemon(SIGKILL);
    await_status("offline");
    start_daemon();
    await_status("online");
    ctl("reload");
    tap_keys("2 ok");
    EXPECT_THAT(hub->payloads(at_front + "pin", 1), ElementsAre("2"));
}

TEST_F(MqttLifetime, ANewDaemonGetsTheLayersWithTheTimeThatTheyHaveLeft) {
    start_all();
    send("show", R"({"kind": "text", "value": "old", "layer": "a", "priority": 4, "turn_ms": 60000})");
    send("show", R"({"kind": "text", "value": "HE", "layer": "a"})");
    send("show", R"({"kind": "set-digit", "value": [2, "L"], "layer": "a"})");
    send("show", R"({"kind": "set-digit", "value": [3, "P"], "layer": "a"})");
    send(
        "show",
        R"({"kind": "text", "value": "turns", "layer": "b", "priority": 4, "turn_ms": 60000, "for_ms": 600000})");
    send("show", R"({"kind": "text", "value": "ended", "layer": "c", "for_ms": 1})");
    send("show", R"({"kind": "text", "value": "cleared", "layer": "d"})");
    send("show", R"({"kind": "clear", "layer": "d"})");
    send("message", repeated("passing ", 20));
    catch_up();
    const auto time_left = [&] {
        for (const json& layer : Peer().get_property(front_path, bus::panel, "Layers")) {
            if (layer.at(0) == "mqtt:b") {
                return layer.at(3).get<std::int64_t>();
            }
        }
        return std::int64_t{0};
    };
    ASSERT_TRUE(eventually([&] { return time_left() < 599000; }));

    stop_daemon(SIGKILL);
    await_status("offline");
    send("text", "later");
    send("message", "lost");
    EXPECT_THAT(hub->payloads(at_front + "error", 2).back(), HasSubstr("not kept"));
    start_daemon();
    await_status("online");
    catch_up();
    EXPECT_EQ(ctl("frame"), "76 79 38 73");
    EXPECT_THAT(time_left(), AllOf(testing::Gt(0), testing::Lt(599500)));
    Strings layers;
    const json panel = panel_status();
    for (const json& layer : panel.at("layers")) {
        layers.push_back(layer.at("name").get<std::string>() + " " + layer.at("state").get<std::string>());
    }
    EXPECT_THAT(layers, testing::UnorderedElementsAre("mqtt:a showing", "mqtt:b waiting", "mqtt hidden"));
}

TEST_F(MqttLifetime, WhatADaemonDiedWithGoesToTheNext) {
    start_all();
    daemon->signal(SIGSTOP);
    send("text", "HELP");
    send("show", "{");
    hub->payloads(at_front + "error", 1);
    stop_daemon(SIGKILL);
    start_daemon();
    EXPECT_TRUE(eventually_shows("76 79 38 73"));
}

TEST_F(MqttLifetime, WhatTheBridgeWroteGoesWithIt) {
    start_all();
    ctl("text 8888");
    send("text", "1");
    send("show", R"({"kind": "clock", "layer": "time"})");
    send("show", R"({"kind": "text", "value": "2", "for_ms": 600000})");
    send("show", R"({"kind": "text", "value": "3", "for_ms": 600000, "queue": true})");
    send("message", "4");
    catch_up();
    EXPECT_EQ(panel_status().at("layers").size(), 6);
    bridge.reset();
    await_status("offline");
    EXPECT_TRUE(eventually_shows("7f 7f 7f 7f"));
    EXPECT_EQ(panel_status().at("layers").size(), 1);
    EXPECT_EQ(retained().at(status_topic), "offline");

    start_bridge();
    await_status("online");
    EXPECT_FALSE(retained().contains(at_front + "text"));
}

TEST_F(MqttLifetime, ARetainedPassingMessageIsIgnored) {
    start_daemon(door_file);
    start_broker();
    send("message", repeated("old ", 20), true);
    send("show", R"({"kind": "text", "value": "old", "for_ms": 600000})", true);
    send("led/alarm", "ON", true);
    hub->settle();
    start_bridge();
    await_status("online");
    catch_up();
    EXPECT_EQ(ctl("sim lit"), "00 00 00 80");
}

TEST_F(MqttLifetime, HomeAssistantsStartGetsTheConfigAndThenTheStates) {
    start_all();
    hub->heard.clear();
    hub->publish("homeassistant/status", "offline");
    hub->publish("homeassistant/status", "online");
    await_status("online");
    ASSERT_GE(hub->heard.size(), 3);
    EXPECT_EQ(hub->heard[2].topic, config_topic);
    EXPECT_THAT(hub->payloads(at_front + "state"), ElementsAre("ok"));
}

class MqttChanges : public Bridged, public testing::WithParamInterface<bool> {};

TEST_P(MqttChanges, WhatAReloadAddsAndRemovesComesAndGoes) {
    write("panels/old.toml", ch451);
    start_all();
    const std::string foreign = "homeassistant/device/ch45x-hall2-old/config";
    hub->publish(foreign, "{}", true);
    hub->publish("ch45x/hall/new/text/set", "HELP", true);
    hub->settle();
    EXPECT_TRUE(retained().contains("homeassistant/device/ch45x-hall-old/config"));
    if (GetParam()) {
        bridge.reset();
        await_status("offline");
    }
    write("panels/front.toml", ch455 + "[display.leds]\nopen = [3, 7]\n[keys.map]\nok = [2, 0]\n");
    EXPECT_EQ(run("mv panels/old.toml panels/new.toml && ch45xctl reload").status, 0);
    if (GetParam()) {
        start_bridge();
    }

    const Strings wanted{at_front + "led/open",
                         at_front + "light",
                         at_front + "state",
                         "ch45x/hall/new/light",
                         "ch45x/hall/new/state",
                         "ch45x/hall/new/text",
                         "ch45x/hall/new/text/set",
                         status_topic,
                         config_topic,
                         "homeassistant/device/ch45x-hall-new/config",
                         foreign};
    Strings topics;
    eventually([&] {
        topics.clear();
        std::ranges::transform(retained(), std::back_inserter(topics),
                               [](const auto& entry) { return entry.first; });
        return topics == wanted;
    });
    EXPECT_EQ(topics, wanted);
    EXPECT_TRUE(hub->until([&] {
        const Strings configs = hub->payloads(config_topic);
        const auto parts = [&](std::size_t back) {
            return json::parse(configs[configs.size() - back]).at("components");
        };
        return configs.size() > 2 && parts(2)["led-alarm"] == json{{"platform", "switch"}} &&
               parts(2)["key-4"] == json{{"platform", "event"}} && !parts(1).contains("led-alarm") &&
               parts(1).contains("led-open");
    }));
}

INSTANTIATE_TEST_SUITE_P(Bridge, MqttChanges, testing::Bool(),
                         [](const auto& away) { return away.param ? "Away" : "There"; });

TEST_F(MqttLifetime, APanelWithABrokenFileStaysWithAProblem) {
    start_all();
    const std::string config = retained().at(config_topic);
    stop_daemon(SIGTERM);
    bridge.reset();
    await_status("offline");
    start_daemon("[chip]\nmodel = 'ch999'\n");
    start_bridge();
    await_status("online");
    send("show", "{");
    hub->payloads(at_front + "error", 1);
    EXPECT_EQ(retained().at(config_topic), config);
    EXPECT_EQ(retained().at(at_front + "state"), "offline");

    send("text", "HELP");
    reload_with(door_file);
    EXPECT_TRUE(eventually_shows("76 79 38 73"));
}

TEST_F(MqttLifetime, TwoBridgesOfOneNameAreToldSo) {
    start_all();
    const auto twin = spawn("ch45x-mqtt --config mqtt.toml");
    EXPECT_TRUE(eventually(
        [&] { return (bridge->err() + twin->err()).find("a node of its own") != std::string::npos; }));
}

TEST_F(MqttLifetime, ItEndsWithTheBusSoThatSystemdStartsItAgain) {
    start_all();
    stop_daemon(SIGTERM);
    bus.reset();
    EXPECT_EQ(std::exchange(bridge, nullptr)->wait(), 3);
    await_status("offline");
}

}  // namespace
}  // namespace ch45x::test
