// Tests of the bridge's topics while the broker and the daemon are running.

#include <algorithm>

#include "tests/end_to_end/mqtt_fixture.hpp"

namespace ch45x::test {
namespace {

using Mqtt = MqttFixture;

TEST_F(Mqtt, TextCoversTheBaseUntilItIsEmpty) {
    start_all();
    ctl("text 8888");
    EXPECT_EQ(
        run(fmt::format("mosquitto_pub -h 127.0.0.1 -p {} -t {}text/set -m HELP", broker.port, front_topic))
            .status,
        0);
    EXPECT_EQ(observer->wait_for_payload(front_topic + "text", "HELP"), "HELP");
    EXPECT_EQ(ctl("frame"), "76 79 38 73");
    EXPECT_EQ(panel_status().at("layers").at(0).at("priority"), 1);
    EXPECT_EQ(retained().at(front_topic + "text"), "HELP");
    send("text", "");
    EXPECT_EQ(observer->wait_for_payload(front_topic + "text", ""), "");
    EXPECT_EQ(ctl("frame"), "7f 7f 7f 7f");
}

TEST_F(Mqtt, EachFieldHasATextOfItsOwn) {
    start_all(meter_panel);
    send("text", "8888");
    send("field/set", "12");
    EXPECT_EQ(observer->wait_for_payload(front_topic + "field/set", "12"), "12");
    EXPECT_EQ(ctl("frame"), "7f 7f 06 5b");
    send("show", R"({"kind": "text", "value": "7", "field": "left"})");
    EXPECT_EQ(observer->wait_for_payload(front_topic + "field/left", "7"), "7");
    send("field/set", "");
    EXPECT_EQ(observer->wait_for_payload(front_topic + "field/set", ""), "");
    EXPECT_EQ(ctl("frame"), "07 00 7f 7f");
    EXPECT_EQ(retained().at(front_topic + "text"), "8888");

    reload_with(ch455);
    EXPECT_TRUE(eventually([&] { return !retained().contains(front_topic + "field/left"); }));
    reload_with(meter_panel);
    EXPECT_TRUE(eventually([&] { return retained()[front_topic + "field/left"] == " "; }));
    observer->round_trip();
    EXPECT_THAT(observer->payloads(front_topic + "error"), IsEmpty());
}

class MqttShowing : public MqttFixture {
protected:
    void expect_showing(const std::string& kind, const std::string& text, const std::string& layer) {
        const json expected{{"kind", kind}, {"text", text}, {"layer", layer}};
        EXPECT_TRUE(observer->receive_until([&] { return json::parse(sent().back()) == expected; }))
            << sent().back();
    }

    Strings sent() { return observer->payloads(front_topic + "showing"); }
};

TEST_F(MqttShowing, ItFollowsTheHighestLayerWhoeverWritesIt) {
    start_all();
    expect_showing("", "", "");
    reload_with(door_panel + "[idle]\ntext = '--'\n");
    expect_showing("text", "--", "idle");
    ctl("number 21.5");
    expect_showing("number", "21.5", "base");
    ctl("off");
    ctl(R"(text 'a"b' --layer news)");
    expect_showing("text", "a\"b", "news");
    ctl("text 'a\"b' --layer above --priority 2");
    expect_showing("text", "a\"b", "above");
    ctl("text 'a\"b' --for 1h");
    expect_showing("text", "a\"b", "");
    ctl("text 'a\"b' --layer above --for 700ms");
    ctl("clear --messages");
    expect_showing("text", "a\"b", "news");
    ctl("sim power off");
    static_cast<void>(run("ch45xctl clear --layer news"));
    expect_showing("number", "21.5", "base");
    EXPECT_EQ(retained().at(front_topic + "showing"), sent().back());
}

TEST_F(MqttShowing, ItIgnoresAScrollAndAPrompt) {
    start_all();
    ctl("text 12345678 --step 10ms");
    expect_showing("text", "12345678", "base");
    const std::size_t count = sent().size();
    ASSERT_TRUE(eventually_shows("6d 7d 07 7f"));
    const auto prompt = spawn_listener("ch45xctl prompt");
    tap_keys("4 2");
    ASSERT_THAT(panel_status().at("layers").at(0).dump(), HasSubstr("42"));
    ctl("text 7");
    expect_showing("text", "7", "base");
    EXPECT_EQ(sent().size(), count + 1);
}

TEST_F(Mqtt, MessagesQueueAboveTheText) {
    start_all();
    send("message", repeated("first ", 20));
    send("message", "second");
    send("text", "1");
    wait_until_processed();
    const json layers = panel_status().at("layers");
    ASSERT_EQ(layers.size(), 3);
    EXPECT_THAT(layers.at(0).dump(), AllOf(HasSubstr("first"), HasSubstr("showing")));
    EXPECT_THAT(layers.at(2).dump(), AllOf(HasSubstr("second"), HasSubstr("queued")));
}

TEST_F(Mqtt, ShowAcceptsEachKindOfValue) {
    start_all();
    for (const auto& [payload, frame] : std::vector<std::pair<std::string, std::string>>{
             {R"({"kind": "number", "value": 21.4, "unit": "°"})", "5b 86 66 63"},
             {R"({"kind": "number", "value": "unavailable"})", "40 40 40 40"},
             {R"({"kind": "number", "value": "1.50"})", "00 86 6d 3f"},
             {R"({"kind": "number", "value": "1e999999"})", "40 40 40 40"},
             {R"({"kind": "number", "value": 2})", "00 00 00 5b"},
             {R"({"kind": "number", "value": null, "unit": null})", "40 40 40 40"},
             {R"({"kind": "number", "value": 7, "decimals": 1.0})", "00 00 87 3f"},
             {R"({"kind": "text", "value": 42, "align": "right"})", "00 00 66 5b"},
             {R"({"kind": "set-digit", "value": [0, "7"]})", "07 00 66 5b"},
             {R"({"kind": "segments", "value": [118, 121, 56, 115]})", "76 79 38 73"},
             {R"({"kind": "segments", "value": "06 5b"})", "06 5b 00 00"},
             {R"({"kind": "countdown", "value": "2h"})", "00 db 3f 3f"},
             {R"({"kind": "clock", "value": "8"})", "7f 00 00 00"},
             {R"({"kind": "clear"})", "00 00 00 00"}}) {
        send("show", payload);
        EXPECT_EQ(poll_ctl("frame", frame), frame) << payload;
    }
    observer->round_trip();
    EXPECT_THAT(observer->payloads(front_topic + "error"), IsEmpty());
}

TEST_F(Mqtt, TheManualsExamplePayloadsAreAccepted) {
    start_all();
    std::size_t count = 0;
    for (const std::string& line : split(read_file(source_path("docs/mqtt.md"), 65536), '\n')) {
        if (const std::size_t begin = line.find(R"({"kind")"); begin != std::string::npos) {
            send("show", line.substr(begin, line.rfind('}') + 1 - begin));
            ++count;
        }
    }
    wait_until_processed();
    EXPECT_EQ(count, 8);
    EXPECT_THAT(observer->payloads(front_topic + "error"), ElementsAre(HasSubstr("no LED")));
    EXPECT_THAT(panel_status().at("layers").dump(), HasSubstr("mqtt:track"));
}

TEST_F(Mqtt, ARejectedCommandPublishesAnErrorAndChangesNothing) {
    start_all();
    send("text", "HELP");
    std::size_t count = 0;
    for (const auto& [leaf, payload, error] : std::vector<std::array<std::string, 3>>{
             {"show", "{", "not a JSON object"},
             {"show", R"({"kind": "number", "value": 1, "field": "left"})", "field"},
             {"show", R"({"kind": "image", "value": "/etc/passwd"})", "PBM"},
             {"show", R"({"kind": "text", "value": "a", "layer": "b", "queue": true, "passes": 1})",
              "only a passing"},
             {"text", "\xff\xfe", "UTF-8"},
             {"text", repeated("8", 4097), "the limit is 4096"},
             {"text", repeated("8", 1000000), "limit of 16384"},
             {"light", R"({"state": "OFF", "brightness": 101})", "0 to 100"},
             {"field/left", "1", "field"},
             {"field/", "1", "a field cannot be called"},
             {"led/alarn", "ON", R"(did you mean "alarm")"}}) {
        send(leaf, payload);
        EXPECT_THAT(observer->payloads(front_topic + "error", count + 1).at(count), HasSubstr(error));
        ++count;
    }
    observer->publish("ch45x/hall/frnot/text/set", "1");
    EXPECT_THAT(observer->payloads("ch45x/hall/frnot/error", 1),
                ElementsAre(HasSubstr(R"(did you mean "front")")));
    observer->publish("ch45x/hall/status%00/text/set", "1");
    EXPECT_THAT(observer->payloads("ch45x/hall/status%00/error", 1), ElementsAre(HasSubstr("no panel")));
    EXPECT_EQ(ctl("sim lit"), "76 79 38 73");
    EXPECT_EQ(observer->wait_for_payload(front_topic + "text", "HELP"), "HELP");
    EXPECT_FALSE(retained().contains(front_topic + "error"));
}

TEST_F(Mqtt, APayloadCanOnlyChangeTheBridgesOwnLayers) {
    start_all();
    ctl("text 1111");
    ctl("text 2222 --layer door --priority 5");
    ctl("text 3333 --priority 3");
    for (const std::string target : {R"("layer": "door")", R"("layer": "base")", R"("priority": 3)"}) {
        send("show", R"({"kind": "text", "value": "8", )" + target + "}");
        send("show", R"({"kind": "clear", )" + target + "}");
    }
    wait_until_processed();
    EXPECT_THAT(panel_status().at("layers").dump(),
                AllOf(HasSubstr("1111"), HasSubstr("2222"), HasSubstr("3333"), Not(HasSubstr("mqtt"))));
}

TEST_F(Mqtt, ClearedLayersDoNotCountTowardsTheLimit) {
    start_all();
    for (int i = 0; i < 200; ++i) {
        send("show", fmt::format(R"({{"kind": "text", "value": "1", "layer": "{}"}})", i));
        send("show", fmt::format(R"({{"kind": "clear", "layer": "{}"}})", i));
        if (i % 100 == 99) {
            wait_until_processed();
        }
    }
    EXPECT_THAT(observer->payloads(front_topic + "error"), testing::Each(HasSubstr("no LED")));
}

TEST_F(Mqtt, TheLightFollowsThePanelWhoeverChangesIt) {
    start_all();
    const auto wait_for_light = [&](const char* state, unsigned brightness) {
        return observer->receive_until([&] {
            return json::parse(observer->payloads(front_topic + "light").back()) ==
                   json{{"state", state}, {"brightness", brightness}};
        });
    };
    send("light", R"({"state": "ON", "brightness": 40, "transition": 2})");
    EXPECT_TRUE(wait_for_light("ON", 40));
    EXPECT_EQ(ctl("brightness"), "40");
    send("light", R"({"state": "OFF"})");
    EXPECT_TRUE(wait_for_light("OFF", 40));
    ctl("on");
    EXPECT_TRUE(wait_for_light("ON", 40));
    ctl("brightness 0");
    EXPECT_TRUE(wait_for_light("OFF", 0));
    send("light", R"({"state": "ON"})");
    EXPECT_TRUE(wait_for_light("ON", 40));
}

TEST_F(Mqtt, AnLedAndTheStateFollowThePanel) {
    start_all("refresh_ms = 100\n" + door_panel);
    send("led/alarm", "ON");
    EXPECT_EQ(observer->wait_for_payload(front_topic + "led/alarm", "ON"), "ON");
    EXPECT_EQ(ctl("sim lit"), "00 00 00 80");
    ctl("led alarm off");
    EXPECT_EQ(observer->wait_for_payload(front_topic + "led/alarm", "OFF"), "OFF");

    EXPECT_EQ(observer->wait_for_payload(front_topic + "state", "ok"), "ok");
    ctl("sim power off");
    send("text", "HEL");
    EXPECT_EQ(observer->wait_for_payload(front_topic + "state", "offline"), "offline");
    EXPECT_EQ(observer->wait_for_payload(front_topic + "text", "HEL"), "HEL");
    ctl("sim power on");
    EXPECT_EQ(observer->wait_for_payload(front_topic + "state", "ok"), "ok");
    EXPECT_THAT(observer->payloads(front_topic + "error"), IsEmpty());
}

TEST_F(Mqtt, KeysArePublishedAsEventsUnderEncodedNames) {
    start_all(ch455 +
              "[display.leds]\n'a/b' = [3, 7]\nset = [2, 7]\n[keys.map]\n'#' = [0, 0]\nset = [1, 0]\n");
    const auto event = [](const std::string& type) { return R"({"event_type": ")" + type + "\"}"; };
    ctl("sim press '#'");
    observer->payloads(front_topic + "key/%23", 2);
    ctl("sim release");
    observer->wait_for_payload(front_topic + "key/%23", event("release"));
    tap_keys("set");
    EXPECT_THAT(observer->payloads(front_topic + "key/set", 3),
                ElementsAre(event("press"), event("release"), event("click")));
    EXPECT_THAT(observer->payloads(front_topic + "key/%23"),
                ElementsAre(event("press"), event("hold"), event("release")));
    EXPECT_FALSE(retained().contains(front_topic + "key/set"));

    send("led/a%2Fb", "ON");
    send("led/set", "ON");
    wait_until_processed();
    EXPECT_EQ(ctl("sim lit"), "00 00 80 80");
    EXPECT_EQ(observer->payloads(front_topic + "error").size(), 1);
}

// The names are those of Home Assistant's ButtonEventType.
TEST_F(Mqtt, KeysCanSendTheStandardButtonEvents) {
    start_all(ch455 + "[keys]\nhold_ms = 3000\ndouble_ms = 3000\n" + keypad_map, "events = 'standard'\n");
    const auto events_of = [&](const std::string& key, std::size_t count) {
        json events = json::array();
        const Strings payloads = observer->payloads(front_topic + "key/" + key, count);
        for (const std::string& payload : payloads) {
            events.push_back(json::parse(payload));
            EXPECT_THAT(retained_components().at("key-" + key).at("event_types"),
                        testing::Contains(events.back().at("event_type")));
        }
        return events;
    };
    tap_keys("2 2 ok");
    ctl("sim press 4");
    observer->payloads(front_topic + "key/4", 2);
    ctl("sim release");
    EXPECT_EQ(events_of("4", 3), R"([{"event_type": "press_start"}, {"event_type": "long_press_start"},
                                     {"event_type": "long_press_end"}])"_json);
    EXPECT_EQ(events_of("ok", 2), R"([{"event_type": "press_start"}, {"event_type": "press_end"}])"_json);
    EXPECT_EQ(events_of("2", 3), R"([{"event_type": "press_start"}, {"event_type": "press_start"},
                                     {"event_type": "multi_press_end", "multi_press_count": 2}])"_json);
}

TEST_F(Mqtt, APinIsPublishedWholeAndItsKeysAreNot) {
    start_all(door_panel, "pin = true\n");
    tap_keys("4 2 2 back ok 2 4 ok");
    EXPECT_THAT(observer->payloads(front_topic + "pin", 2), ElementsAre("42", "24"));
    EXPECT_THAT(observer->payloads(config_topic), ElementsAre(Not(HasSubstr("event"))));
    EXPECT_FALSE(retained().contains(front_topic + "pin"));
    EXPECT_TRUE(std::ranges::none_of(observer->received, [](const auto& message) {
        return message.topic.starts_with(front_topic + "key");
    }));
    EXPECT_EQ(bridge->lines().size(), 0);
    EXPECT_EQ(split(bridge->err(), '\n').size(), 2) << bridge->err();
}

TEST_F(Mqtt, APinWaitsForAnotherProgramsPrompt) {
    start_daemon(door_panel);
    const auto other = spawn_listener("ch45xctl prompt");
    start_broker();
    start_bridge("pin = true\n");
    EXPECT_TRUE(eventually_logs("no PIN can be read: the keypad is already grabbed"));
    wait_for_status("online");
    tap_keys("4 ok");
    EXPECT_THAT(other->wait_for_lines(1), ElementsAre("4"));
    EXPECT_TRUE(eventually([&] {
        tap_keys("cancel 2 ok");
        observer->round_trip();
        return !observer->payloads(front_topic + "pin").empty();
    }));
    EXPECT_TRUE(std::ranges::none_of(observer->received, [](const auto& message) {
        return message.topic.starts_with(front_topic + "key");
    }));
}

TEST_F(Mqtt, PinsNeedAnOkKeyAndAKeypadWithoutDigitsStillPublishesKeys) {
    start_all(ch455 + "[keys.map]\n4 = [0, 0]\n", "pin = true\n");
    EXPECT_TRUE(eventually_logs("a key named ok is required"));
    reload_with(door_panel);
    observer->payloads(config_topic, 2);
    tap_keys("4 ok");
    EXPECT_THAT(observer->payloads(front_topic + "pin", 1), ElementsAre("4"));
    reload_with(ch455 + "[keys.map]\nok = [0, 0]\n");
    EXPECT_TRUE(observer->receive_until(
        [&] { return observer->payloads(config_topic).back().find("key/ok") != std::string::npos; }));
    tap_keys("ok");
    EXPECT_THAT(observer->payloads(front_topic + "key/ok", 1).at(0), HasSubstr("press"));
}

TEST_F(Mqtt, InAFloodTheLastValueWinsAndMemoryStaysFlat) {
    start_all();
    MqttClient flood(broker.port);
    observer.emplace(broker.port, Strings{front_topic + "error"});
    const auto wait_until_read = [&] {
        flood.publish(front_topic + "show/set", "{");
        observer->payloads(front_topic + "error", observer->received.size() + 1);
    };
    wait_until_read();
    [[maybe_unused]] const std::int64_t before = bridge->proc_status("RssAnon");
    daemon->signal(SIGSTOP);
    for (int i = 1; i <= 1500; ++i) {
        flood.publish(front_topic + "text/set", repeated("8", 4000));
        // The broker drops messages once a client is more than a thousand behind.
        if (i % 500 == 0) {
            wait_until_read();
        }
    }
    flood.publish(front_topic + "show/set",
                  R"({"kind": "text", "value": "1", "priority": 7, "layer": "last"})");
    for (int i = 0; i < 50; ++i) {
        flood.publish(front_topic + "show/set",
                      fmt::format(R"({{"kind": "number", "value": {}, "layer": "last"}})", i));
    }
    flood.publish(front_topic + "show/set",
                  R"({"kind": "text", "value": "1", "field": "none", "layer": "last"})");
    wait_until_read();
#ifndef __SANITIZE_ADDRESS__
    EXPECT_LT(bridge->proc_status("RssAnon") - before, 3000) << "kB, after 6,000 were sent";
#endif
    daemon->signal(SIGCONT);
    EXPECT_TRUE(eventually_shows("00 00 66 6f"));
    EXPECT_EQ(panel_status().at("layers").at(0).at("priority"), 7);
}

}  // namespace
}  // namespace ch45x::test
