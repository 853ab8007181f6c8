// Renders the blueprints and the entities' templates with Jinja, and connects them to the real bridge.

#include "tests/end_to_end/mqtt_fixture.hpp"

namespace ch45x::test {
namespace {

class MqttTemplates : public MqttFixture {
protected:
    [[nodiscard]] json ask_home_assistant(const json& request) const {
        write("request.json", request.dump());
        const CommandResult result =
            run("/usr/bin/python3 '" + source_path("tests/support/home_assistant.py") + "' <request.json");
        if (result.status != 0) {
            throw Error(Cause::Failed, "{}", result.err);
        }
        return json::parse(result.out);
    }

    [[nodiscard]] json run_blueprint(const std::string& name, json request) const {
        request["blueprint"] = source_path("client/mqtt/blueprints/" + name + ".yaml");
        return ask_home_assistant(request);
    }

    /// Runs the blueprint for a reading, and returns once the bridge has processed what it publishes.
    json show_reading(const std::string& state, const json& more_inputs = json::object()) {
        json inputs{{"sensor", "sensor.outside"}, {"panel", "ch45x/hall/front/"}, {"clock_seconds", 0}};
        inputs.update(more_inputs);
        json result = run_blueprint(
            "show_reading",
            {{"inputs", inputs}, {"states", {{inputs.at("sensor").get<std::string>(), state}}}});
        for (const json& action : result.at("actions")) {
            observer->publish(action.at("data").at("topic"),
                              action.at("data").at("payload").get<std::string>());
        }
        wait_until_processed();
        return result;
    }

    /// Returns the state that an entity gets from a payload.
    [[nodiscard]] std::string state_of(const std::string& component, const std::string& payload) const {
        return ask_home_assistant(
            {{"template", retained_components().at(component).at("value_template")}, {"payload", payload}});
    }
};

TEST_F(MqttTemplates, NoStateOfASensorLeavesAnOldReading) {
    start_all();
    for (const std::string& state : Strings{"unavailable", "", "21\"", "it's", "a\\", "1\n2", "{{ 1 }}",
                                            "1e999999", repeated("é", 255)}) {
        show_reading("21.4");
        ASSERT_EQ(ctl("frame"), "5b 86 66 63");
        show_reading(state);
        EXPECT_EQ(ctl("frame"), "40 40 40 40") << state;
    }
    EXPECT_THAT(observer->payloads(front_topic + "error"), testing::Each(HasSubstr("no LED")));
}

TEST_F(MqttTemplates, ReadingsTakeTurnsWithTheClockBelowTheText) {
    start_all();
    ctl("text 8888");
    send("text", "HELP");
    const json result = show_reading("21.4", {{"clock_seconds", 2.5}, {"unit", "\""}});
    show_reading("7", {{"clock_seconds", 2.5}, {"sensor", "sensor." + repeated("long", 30)}, {"unit", ""}});
    EXPECT_EQ(ctl("frame"), "76 79 38 73");
    send("text", "");
    wait_until_processed();
    Strings states;
    const json panel = panel_status();
    for (const json& layer : panel.at("layers")) {
        states.push_back(layer.at("state"));
    }
    EXPECT_THAT(states, testing::UnorderedElementsAre("showing", "waiting", "waiting", "hidden"));
    EXPECT_EQ(panel.at("layers").back().at("name"), "base");
    EXPECT_TRUE(retained().contains(result.at("triggers").at(1).at("topic")));
}

TEST_F(MqttTemplates, AMessageGoesToTheChosenEntity) {
    const json result = run_blueprint(
        "show_message",
        {{"inputs", {{"source", "binary_sensor.bell"}, {"panel_message", "notify.hall_front_message"}}}});
    EXPECT_EQ(result.at("triggers").at(0).at("to"), "on");
    EXPECT_EQ(result.at("actions"), R"([{"action": "notify.send_message", "data": {"message": "door"},
                                        "target": {"entity_id": "notify.hall_front_message"}}])"_json);
}

TEST_F(MqttTemplates, APinKeepsItsLeadingZerosAndAnEmptyOneIsIgnored) {
    const auto disarm = [&](const std::string& pin) {
        return run_blueprint(
            "disarm_with_pin",
            {{"inputs", {{"panel", "ch45x/hall/front"}, {"alarm", "alarm_control_panel.house"}}},
             {"trigger", {{"payload", pin}}}});
    };
    const json result = disarm("0042");
    EXPECT_EQ(result.at("triggers").at(0).at("topic"), front_topic + "pin");
    EXPECT_EQ(result.at("actions").at(0).at("data").at("code"), "0042");
    EXPECT_THAT(disarm("").at("actions"), IsEmpty());
}

// A state in Home Assistant has at most 255 characters.
TEST_F(MqttTemplates, EachEntityGetsAUsableState) {
    start_all(meter_panel);
    EXPECT_EQ(state_of("text", retained().at(front_topic + "text")), "");
    EXPECT_EQ(state_of("field-left", retained().at(front_topic + "field/left")), "");
    EXPECT_EQ(state_of("text", repeated("é", 300)), repeated("é", 255));
    EXPECT_EQ(state_of("error", repeated("a", 300)), repeated("a", 255));
    EXPECT_EQ(state_of("problem", retained().at(front_topic + "state")), "OFF");
    EXPECT_EQ(state_of("showing", retained().at(front_topic + "showing")), "");
    std::size_t count = 1;
    for (const auto& [command, state] : std::map<std::string, std::string>{
             {"clock %H", "clock"}, {"number 1.50", "1.50"}, {"text '\"a\"'", "\"a\""}}) {
        ctl(command);
        EXPECT_EQ(state_of("showing", observer->payloads(front_topic + "showing", ++count).back()), state);
    }
}

}  // namespace
}  // namespace ch45x::test
