// Tests of what the bridge announces and removes, alone and beside another board with the same node.

#include <algorithm>

#include "tests/end_to_end/mqtt_fixture.hpp"

namespace ch45x::test {
namespace {

// The parameter says whether the bridge is stopped during the reload.
class MqttChanges : public MqttFixture, public testing::WithParamInterface<bool> {};

TEST_P(MqttChanges, AReloadAddsAndRemovesRetainedTopics) {
    write("panels/old.toml", ch451);
    start_all();
    const std::string other_nodes_config = "homeassistant/device/ch45x-hall2-old/config";
    observer->publish(other_nodes_config, "{}", true);
    observer->publish("ch45x/hall/new/text/set", "HELP", true);
    observer->round_trip();
    EXPECT_TRUE(retained().contains("homeassistant/device/ch45x-hall-old/config"));
    if (GetParam()) {
        kill_bridge();
    }
    write("panels/front.toml", ch455 + "[display.leds]\nopen = [3, 7]\n[keys.map]\nok = [2, 0]\n");
    EXPECT_EQ(run("mv panels/old.toml panels/new.toml && ch45xctl reload").status, 0);
    if (GetParam()) {
        start_bridge();
    }

    const Strings expected{front_topic + "led/open",
                           front_topic + "light",
                           front_topic + "showing",
                           front_topic + "state",
                           front_topic + "text",
                           "ch45x/hall/new/light",
                           "ch45x/hall/new/showing",
                           "ch45x/hall/new/state",
                           "ch45x/hall/new/text",
                           "ch45x/hall/new/text/set",
                           status_topic,
                           config_topic,
                           "homeassistant/device/ch45x-hall-new/config",
                           other_nodes_config};
    Strings topics;
    eventually([&] {
        topics.clear();
        std::ranges::transform(retained(), std::back_inserter(topics),
                               [](const auto& entry) { return entry.first; });
        return topics == expected;
    });
    EXPECT_EQ(topics, expected);
    const json components = retained_components();
    EXPECT_EQ(components.at("led-alarm"), (json{{"platform", "switch"}}));
    EXPECT_EQ(components.at("key-4"), (json{{"platform", "event"}}));
    EXPECT_TRUE(components.at("led-open").contains("unique_id"));
}

INSTANTIATE_TEST_SUITE_P(Bridge, MqttChanges, testing::Bool(),
                         [](const auto& stopped) { return stopped.param ? "Stopped" : "Running"; });

using MqttRemoval = MqttFixture;

// After its restart, Home Assistant ignores the removal of a component that it has not loaded.
TEST_F(MqttRemoval, WhatWasRemovedWhileHomeAssistantWasDownIsLoadedAndRemovedAgain) {
    const std::string old_topic = "homeassistant/device/ch45x-hall-old/config";
    write("panels/old.toml", ch451);
    start_all();
    reload_with(ch455 + "[keys.map]\nok = [2, 0]\n");
    observer->payloads(config_topic, 2);
    kill_bridge();
    EXPECT_EQ(run("rm panels/old.toml && ch45xctl reload").status, 0);
    start_bridge();
    wait_for_status("online");
    observer->received.clear();

    observer->publish("homeassistant/status", "online");
    std::vector<json> versions;
    for (const std::string& config : observer->payloads(config_topic, 4)) {
        const json components = json::parse(config).at("components");
        versions.push_back(components.value("key-4", json()));
        EXPECT_EQ(components.at("key-ok").at("name"), "Key ok");
    }
    ASSERT_EQ(versions.size(), 4);
    EXPECT_EQ(versions[0], (json{{"platform", "event"}}));
    EXPECT_EQ(versions[1].at("unique_id"), "ch45x-hall-front-key-4");
    EXPECT_EQ(versions[2], versions[0]);
    EXPECT_EQ(versions[3], json());
    const Strings old_configs = observer->payloads(old_topic);
    EXPECT_THAT(old_configs, testing::Contains(HasSubstr(R"("unique_id":"ch45x-hall-old-light")")));
    EXPECT_EQ(old_configs.back(), "");
}

TEST_F(MqttRemoval, AKeyThatComesBackIsAnnouncedAgain) {
    start_all();
    const std::string config = retained().at(config_topic);
    reload_with(ch455);
    observer->payloads(config_topic, 2);
    reload_with(door_panel);
    EXPECT_EQ(observer->wait_for_payload(config_topic, config), config);
}

// Version 0.2.0 did not say which board announced a config.
TEST_F(MqttRemoval, AnUnmarkedConfigIsChangedOnlyIfTheBridgeHasThatPanel) {
    const std::string side_topic = "homeassistant/device/ch45x-hall-side/config";
    const std::string config = R"({"components": {"key-up": {"platform": "event", "unique_id": "a"}}})";
    start_daemon(door_panel);
    start_broker();
    observer->publish(config_topic, config, true);
    observer->publish(side_topic, config, true);
    observer->round_trip();
    start_bridge();
    wait_for_status("online");
    EXPECT_EQ(retained_components().at("key-up"), (json{{"platform", "event"}}));
    EXPECT_EQ(retained().at(side_topic), config);
}

/// A second board has a bus and a daemon of its own, the panels `front` and `side`, and the same node.
class MqttTwoBoards : public MqttFixture {
protected:
    void SetUp() override {
        start_all();
        second.emplace();
        second->write("panels/side.toml", ch451);
        second->start_daemon(ch455 + "[display.leds]\nopen = [3, 7]\n");
        second->write("mqtt.toml", read("mqtt.toml"));
    }

    std::optional<Sandbox> second;
};

TEST_F(MqttTwoBoards, TheSecondSaysSoOnceAndStopsAndTheFirstIsNotDisturbed) {
    const auto before = retained();
    const CommandResult result = second->run("ch45x-mqtt --config mqtt.toml");
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(split(result.err, '\n'),
                ElementsAre(HasSubstr("bridging"), AllOf(HasSubstr(R"(already uses the node "hall")"),
                                                         HasSubstr(R"(node = "kitchen" in mqtt.toml)"))));
    wait_until_processed();
    EXPECT_EQ(retained(), before);
    EXPECT_THAT(observer->payloads(status_topic), ElementsAre("online"));
    EXPECT_THAT(bridge->err(), Not(HasSubstr("disconnected")));
}

TEST_F(MqttTwoBoards, TheCheckOfTheSecondFails) {
    if (run("unshare --mount true").status != 0 || !exists("/etc/machine-id")) {
        GTEST_SKIP() << "this needs a mount namespace and a machine id";
    }
    second->write("machine-id", "0123456789abcdef0123456789abcdef\n");
    EXPECT_THAT(second
                    ->run("unshare --mount sh -c 'mount --bind machine-id /etc/machine-id && "
                          "ch45x-mqtt --check --config mqtt.toml'")
                    .err,
                HasSubstr("already uses the node"));
}

TEST_F(MqttTwoBoards, NeitherRemovesWhatTheOtherAnnouncedWhileItWasAway) {
    const auto removes_something = [](const MqttClient::ReceivedMessage& message) {
        return message.topic.ends_with("/config") &&
               (message.payload.empty() ||
                message.payload.find(R"({"platform":"event"})") != std::string::npos);
    };
    send("text", "1");
    observer->wait_for_payload(front_topic + "text", "1");
    kill_bridge();
    bridge = second->spawn("ch45x-mqtt --config mqtt.toml");
    wait_for_status("online");
    wait_until_processed();
    EXPECT_TRUE(retained().contains(front_topic + "led/alarm"));
    EXPECT_EQ(second->ctl("--panel front frame"), "00 00 00 00");
    kill_bridge();
    start_bridge();
    wait_for_status("online");
    wait_until_processed();
    EXPECT_TRUE(retained().contains("ch45x/hall/side/light"));
    EXPECT_TRUE(std::ranges::none_of(observer->received, removes_something));
}

// After a power cut, the broker still has the old session, and its status.
TEST_F(MqttRemoval, ABridgeThatNoLongerAnswersDoesNotKeepTheNode) {
    start_all();
    const auto frozen = std::move(bridge);
    frozen->signal(SIGSTOP);
    start_bridge();
    ASSERT_TRUE(eventually_logs("connected as"));
    EXPECT_THAT(observer->payloads(status_topic, 3), ElementsAre("online", "offline", "online"));
    send("text", "1");
    EXPECT_TRUE(eventually_shows("06 00 00 00"));
}

}  // namespace
}  // namespace ch45x::test
