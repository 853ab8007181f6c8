// Tests in which the broker, the daemon, the bridge or Home Assistant starts, stops or restarts.

#include <algorithm>

#include "tests/end_to_end/mqtt_fixture.hpp"

namespace ch45x::test {
namespace {

using MqttLifetime = MqttFixture;

class MqttOrder : public MqttFixture, public testing::WithParamInterface<const char*> {};

TEST_P(MqttOrder, AnyStartOrderWorks) {
    for (const std::string& part : split(GetParam(), '_')) {
        if (part == "daemon") {
            start_daemon(door_panel);
        } else if (part == "broker") {
            start_broker();
            send("text", "HELP", true);
        } else {
            start_bridge();
            EXPECT_TRUE(eventually_logs("mqtt://"));
        }
    }
    wait_for_status("online");
    EXPECT_TRUE(eventually_shows("76 79 38 73"));
    EXPECT_EQ(observer->payloads(config_topic).size(), 1);
}

INSTANTIATE_TEST_SUITE_P(Orders, MqttOrder,
                         testing::Values("daemon_broker_bridge", "daemon_bridge_broker",
                                         "broker_bridge_daemon", "bridge_broker_daemon",
                                         "bridge_daemon_broker"),
                         [](const auto& order) { return order.param; });

TEST_F(MqttLifetime, ARestartedBrokerGetsAllRetainedTopicsButNoMissedKeys) {
    start_all();
    send("text", "HELP");
    observer->wait_for_payload(front_topic + "text", "HELP");
    observer->payloads(front_topic + "showing", 2);
    const auto before = retained();
    broker.kill();
    ASSERT_TRUE(eventually_logs("disconnected"));
    tap_keys("4");
    ctl("brightness 50");
    ctl("brightness 100");
    EXPECT_EQ(ctl("frame"), "76 79 38 73");
    ASSERT_TRUE(eventually_logs("refused"));
    start_broker();
    wait_for_status("online");
    EXPECT_EQ(retained(), before);
    tap_keys("2");
    EXPECT_THAT(observer->payloads(front_topic + "key/2", 1), Not(IsEmpty()));
    EXPECT_THAT(observer->payloads(front_topic + "key/4"), Not(testing::Contains(HasSubstr("press"))));
    send("text", "1");
    EXPECT_TRUE(eventually_shows("06 00 00 00"));
}

TEST_F(MqttLifetime, APausedTimerAndAnAnimationComeBackAfterADaemonRestart) {
    start_all();
    const auto restart = [&] {
        wait_until_processed();
        crash_and_restart_daemon();
        wait_until_processed();
    };
    send("show", R"({"kind": "stopwatch", "value": "2h", "layer": "track", "turn_ms": 5000})");
    send("show", R"({"kind": "pause", "layer": "track"})");
    for (int twice = 0; twice < 2; ++twice) {
        restart();
        EXPECT_EQ(ctl("frame"), "00 db 3f 3f");
        EXPECT_EQ(panel_status().at("layers").at(0).at("paused"), true);
    }
    send("show", R"({"kind": "resume", "layer": "track"})");
    send("show", R"({"kind": "segments", "value": "01 / 02", "priority": 5, "step_ms": 130})");
    restart();
    EXPECT_EQ(panel_status().at("layers").at(1).at("paused"), false);
    EXPECT_TRUE(eventually_shows("02 00 00 00"));
    EXPECT_TRUE(eventually_shows("01 00 00 00"));
}

TEST_F(MqttLifetime, PinsAreDroppedWithoutABrokerAndResumeAfterADaemonRestart) {
    start_all(door_panel, "pin = true\n");
    broker.kill();
    ASSERT_TRUE(eventually_logs("disconnected"));
    tap_keys("4 4 ok");
    start_broker();
    wait_for_status("online");
    crash_and_restart_daemon();
    ctl("reload");
    tap_keys("2 ok");
    EXPECT_THAT(observer->payloads(front_topic + "pin", 1), ElementsAre("2"));
}

TEST_F(MqttLifetime, ARestartedDaemonGetsTheLayersWithTheirRemainingTime) {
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
    wait_until_processed();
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
    wait_for_status("offline");
    send("text", "later");
    send("message", "lost");
    EXPECT_THAT(observer->payloads(front_topic + "error", 2).back(), HasSubstr("message is dropped"));
    start_daemon();
    wait_for_status("online");
    wait_until_processed();
    EXPECT_EQ(ctl("frame"), "76 79 38 73");
    EXPECT_THAT(time_left(), AllOf(testing::Gt(0), testing::Lt(599500)));
    Strings layers;
    const json panel = panel_status();
    for (const json& layer : panel.at("layers")) {
        layers.push_back(layer.at("name").get<std::string>() + " " + layer.at("state").get<std::string>());
    }
    EXPECT_THAT(layers, testing::UnorderedElementsAre("mqtt:a showing", "mqtt:b waiting", "mqtt hidden"));
}

TEST_F(MqttLifetime, ALayerKeepsItsPriorityThroughAClearAndARestart) {
    start_all();
    send("show", R"({"kind": "text", "value": "1", "layer": "cleared", "priority": 5})");
    send("show", R"({"kind": "clear", "layer": "cleared"})");
    send("show", R"({"kind": "text", "value": "2", "layer": "expired", "priority": 4, "for_ms": 1})");
    wait_until_processed();
    crash_and_restart_daemon();
    send("show", R"({"kind": "text", "value": "1", "layer": "cleared"})");
    send("show", R"({"kind": "text", "value": "2", "layer": "expired"})");
    send("text", "3");
    wait_until_processed();
    EXPECT_EQ(ctl("frame"), "06 00 00 00");
    send("show", R"({"kind": "clear", "layer": "cleared"})");
    EXPECT_TRUE(eventually_shows("5b 00 00 00"));
}

TEST_F(MqttLifetime, MessagesCoverEachOtherThroughARestartUntilTheyAreDismissed) {
    const auto restart_daemon = [&] {
        wait_until_processed();
        crash_and_restart_daemon();
        wait_until_processed();
    };
    start_all();
    send("text", "7");
    send("show", R"({"kind": "text", "value": "1", "for_ms": 900000})");
    send("show", R"({"kind": "text", "value": "2", "for_ms": 600000, "blink_at": [1], "brightness": 50})");
    restart_daemon();
    EXPECT_EQ(panel_status().at("layers").size(), 3);
    EXPECT_EQ(ctl("frame"), "5b 00 00 00");
    EXPECT_EQ(panel_status().at("light"), 50);
    ctl("text 8 --for 1h");
    send("message", "queued");
    send("dismiss", "PRESS");
    wait_until_processed();
    EXPECT_EQ(panel_status().at("layers").size(), 2);
    EXPECT_EQ(ctl("frame"), "7f 00 00 00");
    restart_daemon();
    EXPECT_EQ(ctl("frame"), "07 00 00 00");
}

TEST_F(MqttLifetime, ClearAllReachesOnlyTheBridgesLayers) {
    start_all();
    ctl("text 1");
    send("text", "7");
    observer->wait_for_payload(front_topic + "text", "7");
    send("show", R"({"kind": "clear", "all": true, "own": false})");
    EXPECT_THAT(observer->payloads(front_topic + "error", 1).back(), HasSubstr("no option \"own\""));
    send("show", R"({"kind": "clear", "all": true})");
    EXPECT_TRUE(eventually_shows("06 00 00 00"));
    EXPECT_EQ(observer->wait_for_payload(front_topic + "text", ""), "");
}

TEST_F(MqttLifetime, AnUnansweredCommandIsResentAfterADaemonRestart) {
    start_all();
    daemon->signal(SIGSTOP);
    send("text", "HELP");
    send("show", "{");
    observer->payloads(front_topic + "error", 1);
    stop_daemon(SIGKILL);
    start_daemon();
    EXPECT_TRUE(eventually_shows("76 79 38 73"));
}

TEST_F(MqttLifetime, TheBridgesLayersAreRemovedWhenItExits) {
    start_all();
    ctl("text 8888");
    send("text", "1");
    send("show", R"({"kind": "clock", "layer": "time"})");
    send("show", R"({"kind": "text", "value": "2", "for_ms": 600000})");
    send("show", R"({"kind": "text", "value": "3", "for_ms": 600000, "queue": true})");
    send("message", "4");
    wait_until_processed();
    EXPECT_EQ(panel_status().at("layers").size(), 6);
    kill_bridge();
    EXPECT_TRUE(eventually_shows("7f 7f 7f 7f"));
    EXPECT_EQ(panel_status().at("layers").size(), 1);
    EXPECT_EQ(retained().at(status_topic), "offline");
}

TEST_F(MqttLifetime, TheTextsComeBackWithTheBridgeAndAreNeverBlankMeanwhile) {
    start_all(meter_panel);
    send("text", "8888");
    send("field/set", "12");
    observer->wait_for_payload(front_topic + "field/set", "12");
    kill_bridge();
    observer->received.clear();
    start_bridge();
    wait_for_status("online");
    EXPECT_TRUE(eventually_shows("7f 7f 06 5b"));
    EXPECT_THAT(observer->payloads(front_topic + "text"), ElementsAre("8888"));

    send("text", "");
    observer->wait_for_payload(front_topic + "text", "");
    kill_bridge();
    stop_daemon(SIGTERM);
    start_bridge();
    ASSERT_TRUE(eventually_logs("connected as"));
    start_daemon();
    wait_for_status("online");
    EXPECT_TRUE(eventually_shows("00 00 06 5b"));
    EXPECT_EQ(panel_status().at("layers").size(), 1);
}

TEST_F(MqttLifetime, ARetainedCommandReplacesTheTextThatComesBack) {
    start_all();
    send("text", "1");
    observer->wait_for_payload(front_topic + "text", "1");
    kill_bridge();
    send("text", "7", true);
    start_bridge();
    wait_for_status("online");
    wait_until_processed();
    EXPECT_EQ(ctl("frame"), "07 00 00 00");
    EXPECT_EQ(observer->wait_for_payload(front_topic + "text", "7"), "7");
}

TEST_F(MqttLifetime, ARetainedPassingMessageIsIgnored) {
    start_daemon(door_panel);
    start_broker();
    send("message", repeated("old ", 20), true);
    send("show", R"({"kind": "text", "value": "old", "for_ms": 600000})", true);
    send("led/alarm", "ON", true);
    observer->round_trip();
    start_bridge();
    wait_for_status("online");
    wait_until_processed();
    EXPECT_EQ(ctl("sim lit"), "00 00 00 80");
}

TEST_F(MqttLifetime, ConfigAndThenStatesAreResentWhenHomeAssistantStarts) {
    start_all();
    observer->received.clear();
    observer->publish("homeassistant/status", "offline");
    observer->publish("homeassistant/status", "online");
    wait_for_status("online");
    ASSERT_GE(observer->received.size(), 3);
    EXPECT_EQ(observer->received[2].topic, config_topic);
    EXPECT_THAT(observer->payloads(front_topic + "state"), ElementsAre("ok"));
}

TEST_F(MqttLifetime, APanelWithABrokenFileStaysAnnouncedAsOffline) {
    start_all();
    const std::string config = retained().at(config_topic);
    stop_daemon(SIGTERM);
    kill_bridge();
    start_daemon("[chip]\nmodel = 'ch999'\n");
    start_bridge();
    wait_for_status("online");
    send("show", "{");
    observer->payloads(front_topic + "error", 1);
    EXPECT_EQ(retained().at(config_topic), config);
    EXPECT_EQ(retained().at(front_topic + "state"), "offline");

    send("text", "HELP");
    reload_with(door_panel);
    EXPECT_TRUE(eventually_shows("76 79 38 73"));
}

TEST_F(MqttLifetime, LosingTheBusExitsWithStatus3) {
    start_all();
    stop_daemon(SIGTERM);
    bus.reset();
    EXPECT_EQ(std::exchange(bridge, nullptr)->wait(), 3);
    wait_for_status("offline");
}

}  // namespace
}  // namespace ch45x::test
