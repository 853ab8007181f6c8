#include "client/mqtt/discovery.hpp"

#include "common/build_config.hpp"
#include "common/error.hpp"
#include "common/json/value.hpp"

namespace ch45x::mqtt {

std::string config_of(const Device& device, const Topics& topics) {
    const std::string id = topics.device_id(device.panel);
    Json components = Json::object();
    const auto add = [&](const std::string& key, const char* platform, const std::string& name, Json more) {
        more.update({{"platform", platform}, {"unique_id", id + "-" + key}, {"name", name}});
        components[key] = std::move(more);
    };
    const auto both_ways = [](const std::string& topic, Json more = Json::object()) {
        more.update({{"state_topic", topic}, {"command_topic", topic + "/set"}});
        return more;
    };

    add("text", "text", "Text", both_ways(topics.of(device.panel, "text"), {{"max", 255}}));
    add("message", "notify", "Message", {{"command_topic", topics.of(device.panel, "message/set")}});
    add("light", "light", "Light",
        both_ways(topics.of(device.panel, "light"),
                  {{"schema", "json"}, {"brightness", true}, {"brightness_scale", 100}}));
    add("problem", "binary_sensor", "Problem",
        {{"state_topic", topics.of(device.panel, "state")},
         {"value_template", "{{ 'ON' if value == 'offline' else 'OFF' }}"},
         {"device_class", "problem"},
         {"entity_category", "diagnostic"}});
    for (const std::string& led : device.leds) {
        add("led-" + id_of(led), "switch", "LED " + led, both_ways(topics.led(device.panel, led)));
    }
    for (const std::string& key : device.keys) {
        add("key-" + id_of(key), "event", "Key " + key,
            {{"state_topic", topics.key(device.panel, key)},
             {"device_class", "button"},
             {"event_types", {"press", "click", "double", "hold", "release"}}});
    }
    return Json{
        {"device",
         {{"identifiers", {id}}, {"name", topics.node() + " " + device.panel}, {"model", device.model}}},
        {"origin", {{"name", "ch45x-mqtt"}, {"sw_version", version}}},
        {"availability_topic", topics.status()},
        {"components", std::move(components)}}
        .dump();
}

std::optional<std::string> with_removals(std::string_view current, std::string_view old) {
    Json::Members earlier;
    try {
        earlier = Json::parse(old).at("components").members();
    } catch (const Error&) {
        return std::nullopt;
    }
    Json config = Json::parse(current);
    bool any = false;
    for (const auto& [key, component] : earlier) {
        if (component.contains("platform") && component.at("platform").is_string() &&
            !config["components"].contains(key)) {
            config["components"][key] = {{"platform", component.at("platform")}};
            any = true;
        }
    }
    return any ? std::optional(config.dump()) : std::nullopt;
}

}  // namespace ch45x::mqtt
