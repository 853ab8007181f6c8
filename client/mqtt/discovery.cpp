#include "client/mqtt/discovery.hpp"

#include <nlohmann/json.hpp>

#include "common/build_config.hpp"

namespace ch45x::mqtt {
namespace {

using nlohmann::json;

constexpr int max_config_depth = 16;

// Returns the components of a config from the broker, or none if it is malformed or too deeply nested.
json parse_components(std::string_view payload) {
    const auto limit_depth = [](int depth, json::parse_event_t /*event*/, json& /*parsed*/) {
        if (depth > max_config_depth) {
            throw std::length_error("the config is nested too deeply");
        }
        return true;
    };
    try {
        return json::parse(payload, limit_depth).at("components").get<json::object_t>();
    } catch (const std::exception&) {
        return json::object();
    }
}

}  // namespace

std::string discovery_payload(const Device& device, const Topics& topics) {
    const std::string id = topics.device_id(device.panel);
    json components = json::object();
    const auto add = [&](const std::string& key, const char* platform, const std::string& name,
                         json component) {
        component.update({{"platform", platform}, {"unique_id", id + "-" + key}, {"name", name}});
        components[key] = std::move(component);
    };
    const auto with_state_and_command = [](const std::string& topic, json component = json::object()) {
        component.update({{"state_topic", topic}, {"command_topic", topic + "/set"}});
        return component;
    };

    add("text", "text", "Text", with_state_and_command(topics.of(device.panel, "text"), {{"max", 255}}));
    add("message", "notify", "Message", {{"command_topic", topics.of(device.panel, "message/set")}});
    add("dismiss", "button", "Dismiss", {{"command_topic", topics.of(device.panel, "dismiss/set")}});
    add("light", "light", "Light",
        with_state_and_command(topics.of(device.panel, "light"),
                               {{"schema", "json"}, {"brightness", true}, {"brightness_scale", 100}}));
    add("problem", "binary_sensor", "Problem",
        {{"state_topic", topics.of(device.panel, "state")},
         {"value_template", "{{ 'ON' if value == 'offline' else 'OFF' }}"},
         {"device_class", "problem"},
         {"entity_category", "diagnostic"}});
    for (const std::string& led : device.leds) {
        add("led-" + encode_id(led), "switch", "LED " + led,
            with_state_and_command(topics.led(device.panel, led)));
    }
    for (const std::string& key : device.keys) {
        add("key-" + encode_id(key), "event", "Key " + key,
            {{"state_topic", topics.key(device.panel, key)},
             {"device_class", "button"},
             {"event_types", {"press", "click", "double", "hold", "release"}}});
    }
    return json{{"device",
                 {{"identifiers", json::array({id})},
                  {"name", topics.node() + " " + device.panel},
                  {"model", device.model}}},
                {"origin", {{"name", "ch45x-mqtt"}, {"sw_version", version}}},
                {"availability_topic", topics.status()},
                {"components", std::move(components)}}
        .dump(-1, ' ', false, json::error_handler_t::replace);
}

std::optional<std::string> removal_payload(std::string_view current, std::string_view old) {
    const json old_components = parse_components(old);
    json config = json::parse(current);
    bool has_removals = false;
    for (const auto& [key, component] : old_components.items()) {
        if (component.contains("platform") && component.at("platform").is_string() &&
            !config["components"].contains(key)) {
            config["components"][key] = {{"platform", component.at("platform")}};
            has_removals = true;
        }
    }
    return has_removals ? std::optional(config.dump(-1, ' ', false, json::error_handler_t::replace))
                        : std::nullopt;
}

}  // namespace ch45x::mqtt
