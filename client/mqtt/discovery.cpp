#include "client/mqtt/discovery.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "client/mqtt/entity_id.hpp"
#include "client/mqtt/key_events.hpp"
#include "common/build_config.hpp"
#include "common/limits.hpp"

namespace ch45x::mqtt {
namespace {

using nlohmann::json;

constexpr int max_config_depth = 16;

// A key is a short word and an encoded name, which has up to three characters for each byte.
constexpr std::size_t max_key_bytes = 4 * limits::name_bytes;

constexpr std::array<std::string_view, 8> platforms{"binary_sensor", "button", "event",  "light",
                                                    "notify",        "sensor", "switch", "text"};

json with_state_and_command(const std::string& topic, json options = json::object()) {
    options.update({{"state_topic", topic}, {"command_topic", topic + "/set"}});
    return options;
}

// A state in Home Assistant has at most 255 characters. The template also removes `empty_state`.
json text_options(const std::string& topic) {
    return with_state_and_command(topic, {{"max", 255}, {"value_template", "{{ value[:255] | trim }}"}});
}

/// Collects the components of one device.
class ComponentList {
public:
    ComponentList(const Device& device, const Topics& topics) : device_(device), topics_(topics) {}

    void add_entities() {
        add_fixed_entities();
        add_named_entities();
    }

    void add_fixed_entities() {
        add("text", "text", "Text", text_options(topics_.text(device_.panel)));
        add("message", "notify", "Message", {{"command_topic", topic("message/set")}});
        add("dismiss", "button", "Dismiss", {{"command_topic", topic("dismiss/set")}});
        add("light", "light", "Light",
            with_state_and_command(topic("light"), {{"schema", "json"},
                                                    {"brightness", true},
                                                    {"brightness_scale", 100},
                                                    {"flash", false},
                                                    {"transition", false}}));
        add("showing", "sensor", "Showing",
            {{"state_topic", topic("showing")},
             {"value_template",
              "{{ value_json.text if value_json.kind in ('text', 'number', 'bar') else value_json.kind }}"},
             {"json_attributes_topic", topic("showing")}});
        add("problem", "binary_sensor", "Problem",
            {{"state_topic", topic("state")},
             {"value_template", "{{ 'ON' if value == 'offline' else 'OFF' }}"},
             {"device_class", "problem"},
             {"entity_category", "diagnostic"}});
        add("error", "sensor", "Last error",
            {{"state_topic", topic("error")},
             {"value_template", "{{ value[:255] }}"},
             {"force_update", true},
             {"entity_category", "diagnostic"}});
    }

    void add_named_entities() {
        for (const std::string& field : device_.fields) {
            add_named("Field", "text", field, device_.fields,
                      text_options(topics_.text(device_.panel, field)));
        }
        for (const std::string& led : device_.leds) {
            add_named("LED", "switch", led, device_.leds,
                      with_state_and_command(topics_.led(device_.panel, led)));
        }
        for (const std::string& key : device_.keys) {
            add_named("Key", "event", key, device_.keys,
                      {{"state_topic", topics_.key(device_.panel, key)},
                       {"device_class", "button"},
                       {"event_types", event_types(device_.events)}});
        }
    }

    // Each platform ignores the options that it does not know. Nothing uses the topics.
    void add_placeholder(const std::string& key, const std::string& platform) {
        add(key, platform, "Removed",
            with_state_and_command(topic("removed"), {{"event_types", {"removed"}}}));
    }

    void add_removal(const std::string& key, const std::string& platform) {
        list_[key] = {{"platform", platform}};
    }

    json take() { return std::move(list_); }

private:
    [[nodiscard]] std::string topic(std::string_view leaf) const { return topics_.of(device_.panel, leaf); }

    void add(const std::string& key, const std::string& platform, const std::string& name, json options) {
        options.update({{"platform", platform},
                        {"unique_id", topics_.device_id(device_.panel) + "-" + key},
                        {"name", name}});
        list_[key] = std::move(options);
    }

    void add_named(std::string_view noun, const std::string& platform, const std::string& name,
                   const Strings& siblings, json options) {
        if (const std::optional<std::string> spelled = spell_for_entity_id(name, siblings)) {
            options["default_entity_id"] =
                platform + "." +
                slug(fmt::format("{} {} {} {}", topics_.node(), device_.panel, noun, *spelled));
        }
        add(lower(noun) + "-" + encode_id(name), platform, fmt::format("{} {}", noun, name),
            std::move(options));
    }

    const Device& device_;
    const Topics& topics_;
    json list_ = json::object();
};

// Returns the member of an object if it is a string, or else an empty string.
std::string string_member(const json& object, const char* key) {
    return object.contains(key) && object.at(key).is_string() ? object.at(key).get<std::string>() : "";
}

bool is_valid_key(std::string_view key) {
    return !key.empty() && key.size() <= max_key_bytes && std::ranges::all_of(key, [](char c) {
        return is_letter(c) || is_digit(c) || c == '_' || c == '-';
    });
}

}  // namespace

std::string config_payload(const Config& config, const Topics& topics) {
    const Device& device = config.device;
    ComponentList components(device, topics);
    if (config.has_entities) {
        components.add_entities();
    }
    for (const auto& [key, platform] : config.removed) {
        components.add_removal(key, platform);
    }
    for (const auto& [key, platform] : config.placeholders) {
        components.add_placeholder(key, platform);
    }
    return json{{"device",
                 {{"identifiers", json::array({topics.device_id(device.panel)})},
                  {"name", topics.node() + " " + device.panel},
                  {"model", device.model},
                  {"serial_number", config.announcer}}},
                {"origin", {{"name", "ch45x-mqtt"}, {"sw_version", version}}},
                {"availability_topic", topics.status()},
                {"components", components.take()}}
        .dump(-1, ' ', false, json::error_handler_t::replace);
}

Components components_of(const Device& device, const Topics& topics) {
    ComponentList list(device, topics);
    list.add_entities();
    const json entities = list.take();
    Components components;
    for (const auto& [key, entity] : entities.items()) {
        components[key] = entity.at("platform").get<std::string>();
    }
    return components;
}

ParsedConfig parse_config(std::string_view payload) {
    const auto limit_depth = [](int depth, json::parse_event_t /*event*/, json& /*parsed*/) {
        if (depth > max_config_depth) {
            throw std::length_error("the config is nested too deeply");
        }
        return true;
    };
    try {
        const json config = json::parse(payload, limit_depth);
        ParsedConfig parsed{string_member(config.value("device", json()), "serial_number"), {}};
        for (const auto& [key, component] : config.at("components").get_ref<const json::object_t&>()) {
            const std::string platform = string_member(component, "platform");
            if (is_valid_key(key) && std::ranges::count(platforms, platform) > 0) {
                parsed.components[key] = platform;
            }
        }
        return parsed;
    } catch (const std::exception&) {
        return {};
    }
}

}  // namespace ch45x::mqtt
