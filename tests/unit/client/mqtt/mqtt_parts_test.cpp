#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "client/mqtt/commands.hpp"
#include "client/mqtt/discovery.hpp"
#include "client/mqtt/settings.hpp"
#include "common/system/file.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"

namespace ch45x::test {
namespace {

mqtt::Settings parse_bridge_file(const std::string& text) {
    return mqtt::parse_settings(text, "/etc/m.toml");
}

// The default ports are the ones that IANA assigns to MQTT.
TEST(MqttSettings, ABrokerIsAUrl) {
    for (const auto& [url, normalised] :
         std::map<std::string, std::string>{{"mqtt://hub.lan", "mqtt://hub.lan:1883"},
                                            {"MQTTS://hub.lan/", "mqtts://hub.lan:8883"},
                                            {"mqtt://10.0.0.2:1884", "mqtt://10.0.0.2:1884"},
                                            {"mqtts://[fd00::1]:99", "mqtts://[fd00::1]:99"}}) {
        EXPECT_EQ(parse_bridge_file("broker = '" + url + "'").broker.url(), normalised);
    }
    for (const std::string& invalid :
         split_words("hub.lan mqtt ws://hub mqtt:// mqtt://hub:0 mqtt://hub:65536 "
                     "mqtt://hub: mqtt://hub/a mqtt://fd00::1 mqtt://[::1")) {
        EXPECT_THAT(error_of([&] { parse_bridge_file("\nbroker = '" + invalid + "'"); }),
                    AllOf(HasSubstr("m.toml:2: broker cannot be"), HasSubstr("mqtt://")))
            << invalid;
    }
    EXPECT_THAT(error_of([] { parse_bridge_file("broker = mqtt://hub.lan\n"); }),
                HasSubstr(R"(write "mqtt://hub.lan")"));
    EXPECT_THAT(error_of([] { parse_bridge_file(""); }), HasSubstr("add broker = "));
}

TEST(MqttSettings, APasswordInTheFileIsRejectedWithoutBeingQuoted) {
    for (const char* line : {"password = sesame", "password = 'sesame'", "Password: sesame",
                             "broker = 'mqtt://hall:sesame@hub'", "broker = mqtt://hall:sesame@hub"}) {
        EXPECT_THAT(error_of([&] { parse_bridge_file(line); }),
                    AllOf(HasSubstr("password_file"), Not(HasSubstr("sesame"))))
            << line;
    }
    EXPECT_EQ(parse_bridge_file("broker = 'mqtt://hub' # ask admin@hub\n# password = 'x'\nusername = 'a@b'")
                  .username,
              "a@b");
}

TEST(MqttSettings, PinsNeedTlsOrALoopbackBroker) {
    for (const std::string& safe :
         split_words("mqtts://hub mqtt://localhost mqtt://127.0.1.1 mqtt://[::1]")) {
        EXPECT_TRUE(parse_bridge_file("pin = true\nbroker = '" + safe + "'").pin);
    }
    for (const std::string& unsafe :
         split_words("mqtt://hub mqtt://127.0.0.1.example mqtt://localhost.lan mqtt://[fd00::1]")) {
        EXPECT_THAT(error_of([&] { parse_bridge_file("pin = true\nbroker = '" + unsafe + "'"); }),
                    HasSubstr("m.toml:1: with pin = true"));
    }
}

TEST(MqttSettings, UnusableSettingsAreRejected) {
    for (const auto& [line, advice] :
         std::map<std::string, std::string>{{"ca_file = 'a'", "mqtts://"},
                                            {"password_file = 'a'", "add username"},
                                            {"node = 'living room'", "one printable word"},
                                            {"node = ''", "remove the setting"},
                                            {R"(username = "a\u0000b")", "printable"},
                                            {"events = 'standart'", "standard"},
                                            {"discovery_prefix = 'home/#'", "no # or +"}}) {
        EXPECT_THAT(error_of([&, &line = line] { parse_bridge_file("broker = 'mqtt://hub'\n" + line); }),
                    AllOf(HasSubstr("m.toml:2:"), HasSubstr(advice)));
    }
}

TEST(MqttSettings, TheFileOfVersion020StillOpens) {
    const mqtt::Settings settings = parse_bridge_file(R"(broker = "mqtts://homeassistant.local:1884"
username = "hall"
password_file = "/etc/ch45x-mqtt.password"
ca_file = "/etc/ch45x-mqtt.crt"
node = "hall"
discovery_prefix = "ha"
pin = true)");
    EXPECT_EQ(
        fmt::format("{} {} {} {} {} {} {}", settings.broker.url(), settings.username, settings.password_file,
                    settings.ca_file, settings.node, settings.discovery_prefix, settings.pin),
        "mqtts://homeassistant.local:1884 hall /etc/ch45x-mqtt.password /etc/ch45x-mqtt.crt hall ha true");
    EXPECT_EQ(settings.events, mqtt::EventStyle::Daemon);
}

TEST(MqttSettings, TheExampleFileIsValidWithEveryLineUncommented) {
    std::string example = read_file(source_path("client/mqtt/ch45x-mqtt.toml"), 65536);
    EXPECT_EQ(parse_bridge_file(example).broker.host, "homeassistant.local");
    example.insert(example.find("mqtt://") + 4, "s");
    for (std::size_t at = 0; (at = example.find("\n# ")) != std::string::npos;) {
        example.erase(at + 1, 2);
    }
    EXPECT_EQ(parse_bridge_file(example).node, "hall");
    EXPECT_EQ(parse_bridge_file("broker = 'mqtts://hub'\nca_file = 'a.crt'").ca_file, "/etc/a.crt");
}

TEST(MqttTopics, NamesArePercentEncodedAndDecoded) {
    const mqtt::Topics topics("a/b", "homeassistant");
    EXPECT_EQ(topics.led("c+", "#5%é"), "ch45x/a%2Fb/c%2B/led/%235%25é");
    EXPECT_THAT(topics.names_in(topics.led("c+", "#5%é")), ElementsAre("c+", "led", "#5%é"));
    EXPECT_THAT(topics.names_in("ch45x/a%2Fb/c%2b/50%"), ElementsAre("c+", "50%"));
    EXPECT_THAT(topics.names_in("ch45x/other/c/text/set"), IsEmpty());
}

TEST(MqttTopics, OnlyAConfigOfThisNodeNamesAPanel) {
    const mqtt::Topics topics("hall", "ha");
    EXPECT_EQ(topics.panel_of_config("ha/device/ch45x-hall-a_2Db/config"), "a-b");
    for (const char* other : {"ha/device/ch45x-hall-a-b/config", "ha/device/ch45x-hall2-a/config",
                              "ha/device/ch45x-hall-a/b/config"}) {
        EXPECT_EQ(topics.panel_of_config(other), std::nullopt) << other;
    }
}

TEST(MqttTopics, NoTwoPanelsShareAnId) {
    std::set<std::string> ids;
    for (const auto& [node, panel] : std::map<std::string, std::string>{
             {"a-b", "c"}, {"a", "b-c"}, {"a.b", "c"}, {"a_2Db", "c"}, {"é", "c"}}) {
        const std::string id = mqtt::Topics(node, "homeassistant").device_id(panel);
        EXPECT_THAT(id, testing::MatchesRegex("[a-zA-Z0-9_-]+"));
        EXPECT_TRUE(ids.insert(id).second);
    }
}

// The required and optional keys come from the schemas of Home Assistant's MQTT integration.
TEST(MqttDiscovery, AConfigMatchesHomeAssistantsSchemas) {
    const auto config = nlohmann::json::parse(
        mqtt::config_payload({.device = {"front", "CH455", {"alarm", "a/b"}, {"ok", "#", "*"}, {"left"}}},
                             {"hall", "homeassistant"}));
    EXPECT_THAT(config.at("device").at("identifiers").get<Strings>(), ElementsAre("ch45x-hall-front"));
    EXPECT_EQ(config.at("device").at("name"), "hall front");
    EXPECT_TRUE(config.at("origin").at("name").is_string());
    EXPECT_EQ(config.at("availability_topic"), "ch45x/hall/status");

    const std::map<std::string, std::pair<std::string, std::string>> required_and_optional{
        {"text", {"command_topic", "state_topic max min mode pattern value_template"}},
        {"notify", {"command_topic", ""}},
        {"button", {"command_topic", "payload_press"}},
        {"light", {"command_topic schema", "state_topic brightness brightness_scale flash transition"}},
        {"sensor", {"state_topic", "value_template json_attributes_topic force_update"}},
        {"switch", {"command_topic", "state_topic"}},
        {"event", {"state_topic event_types", "device_class"}},
        {"binary_sensor", {"state_topic", "value_template device_class"}}};
    std::set<std::string> ids;
    for (const auto& [key, component] : config.at("components").items()) {
        EXPECT_THAT(key, testing::MatchesRegex("[a-zA-Z0-9_-]+"));
        EXPECT_TRUE(ids.insert(component.at("unique_id").get<std::string>()).second);
        const auto& [required, optional] =
            required_and_optional.at(component.at("platform").get<std::string>());
        Strings names;
        for (const auto& [name, value] : component.items()) {
            names.push_back(name);
            if (name.ends_with("_topic")) {
                EXPECT_THAT(value.get<std::string>(), testing::MatchesRegex("ch45x/hall/front/[^#+]+"));
            }
        }
        EXPECT_THAT(names, testing::IsSupersetOf(split_words(required)));
        EXPECT_THAT(
            names,
            testing::IsSubsetOf(split_words(fmt::format(
                "{} {} platform unique_id name entity_category default_entity_id", required, optional))));
    }
    EXPECT_EQ(ids.size(), 13);
    const auto& components = config.at("components");
    EXPECT_EQ(components.at("text").at("max"), 255);
    EXPECT_EQ(components.at("light").at("schema"), "json");
    EXPECT_EQ(components.at("light").at("brightness"), true);
    EXPECT_EQ(components.at("light").at("brightness_scale"), 100);
    EXPECT_EQ(components.at("light").at("flash"), false);
    EXPECT_EQ(components.at("light").at("transition"), false);
    EXPECT_EQ(components.at("field-left").at("command_topic"), "ch45x/hall/front/field/left/set");
    EXPECT_EQ(components.at("error").at("entity_category"), "diagnostic");
    EXPECT_EQ(components.at("problem").at("device_class"), "problem");
    EXPECT_THAT(components.at("key-ok").at("event_types").get<Strings>(),
                testing::UnorderedElementsAre("press", "click", "double", "hold", "release"));
}

TEST(MqttDiscovery, ANameThatHomeAssistantWouldShortenGetsAnEntityId) {
    const std::map<std::string, std::string> ends{
        {"#", "hash"}, {"*", "star"}, {"vol+", "vol_plus"}, {"vol-", "vol_minus"}, {"▲", "u25b2"},
        {"A", "a_41"}, {"a", ""},     {"ok", ""},           {"ch-up", ""},         {"Menü", ""},
        {"7", ""}};
    mqtt::Device device{"front-door"};
    std::ranges::transform(ends, std::back_inserter(device.keys),
                           [](const auto& entry) { return entry.first; });
    const auto config = nlohmann::json::parse(mqtt::config_payload({device}, {"Hall.lan", "homeassistant"}));
    for (const auto& [key, end] : ends) {
        EXPECT_EQ(config.at("components").at("key-" + mqtt::encode_id(key)).value("default_entity_id", ""),
                  end.empty() ? "" : "event.hall_lan_front_door_key_" + end);
    }
}

TEST(MqttDiscovery, AMalformedConfigHasNoComponents) {
    for (
        const std::string& stored : Strings{
            "", "[]", R"({"components": [1]})", R"({"components": [{"platform": "text"}]})", "\"\xff\"",
            "1e999",
            R"({"components": {"a": {"platform": 1}, "b": 1, "c d": {"platform": "text"}, "e": {"platform": "lock"}}})",
            repeated("[", 100000)}) {
        EXPECT_THAT(mqtt::parse_config(stored).components, IsEmpty());
    }
}

TEST(MqttCommands, EachErrorSaysHowToFixThePayload) {
    for (const auto& [subject, payload, advice] : std::vector<std::array<std::string, 3>>{
             {"show", "21.4", R"(send one like {"kind")"},
             {"show", R"({"value": 1})", "the kind is missing"},
             {"show", R"({"kind": "numbr"})", R"(did you mean "number")"},
             {"show", R"({"kind": "text"})", "use a string or a number"},
             {"show", R"({"kind": "number", "value": [1]})", "use a string or a number"},
             {"show", R"({"kind": "number", "value": 1e999})", "not a JSON object"},
             {"show", R"({"kind": "text", "value": "a", "turn": 5})", "turn_ms"},
             {"show", R"({"kind": "text", "value": "a", "for_ms": 5, "wait": true})", R"(no option "wait")"},
             {"show", R"({"kind": "text", "value": "a", "for_ms": 1.5})", "a whole number"},
             {"show", R"({"kind": "text", "value": "a", "layer": {}})", "use a string"},
             {"show", R"({"kind": "segments", "value": [256]})", "0 to 255"},
             {"show", R"({"kind": "segments", "value": [[1]]})", "too deep"},
             {"show", R"({"kind": "text", "value": "\ud800"})", "not a JSON object"},
             {"show", R"({"kind": "segments", "value": [18446744073709551615]})", "a whole number"},
             {"show", repeated("[", 16384), "too deep"},
             {"text", std::string("a\0b", 3), "no NUL"},
             {"light", "ON", R"({"state": "ON")"},
             {"light", "{}", "accepts state and brightness"},
             {"light", R"({"state": "ON", "color": 1})", R"(not "color")"},
             {"light", R"({"brightness": -1})", "0 to 100"},
             {"led", "1", "ON or OFF"}}) {
        const Strings names{subject};
        EXPECT_THAT(error_of([&, &payload = payload] { mqtt::parse_commands(names, payload); }),
                    HasSubstr(advice))
            << payload.substr(0, 80);
    }
}

}  // namespace
}  // namespace ch45x::test
