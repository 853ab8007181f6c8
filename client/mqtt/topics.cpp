#include "client/mqtt/topics.hpp"

#include <fmt/core.h>

namespace ch45x::mqtt {
namespace {

std::string escape(std::string_view name, char escape_character, bool (*is_plain)(char)) {
    std::string text;
    for (const char c : name) {
        text +=
            is_plain(c) ? std::string(1, c) : fmt::format("{}{:02X}", escape_character, static_cast<Byte>(c));
    }
    return text;
}

std::string encode_level(std::string_view name) {
    return escape(name, '%', [](char c) {
        return static_cast<Byte>(c) >= ' ' && c != '#' && c != '+' && c != '/' && c != '%';
    });
}

std::string unescape(std::string_view level, char escape_character) {
    std::string name;
    while (!level.empty()) {
        const auto byte = level.starts_with(escape_character) && level.size() >= 3
                              ? parse_hex_byte(level.substr(1, 2))
                              : std::nullopt;
        name += byte ? static_cast<char>(*byte) : level.front();
        level.remove_prefix(byte ? 3 : 1);
    }
    return name;
}

Strings with_parent(const std::string& parent, Strings leaves) {
    for (std::string& leaf : leaves) {
        leaf.insert(0, parent + "/");
    }
    return leaves;
}

}  // namespace

// PANEL/led/set is not a command. It is the state of an LED that is named "set".
bool is_command(const Strings& names) {
    return names.size() > 2 && names.size() == (names[1] == "led" || names[1] == "field" ? 4 : 3) &&
           names.back() == "set";
}

std::string encode_id(std::string_view name) {
    return escape(name, '_', [](char c) { return is_letter(c) || is_digit(c); });
}

Topics::Topics(std::string_view node, std::string discovery_prefix)
    : node_(node),
      root_("ch45x/" + encode_level(node) + "/"),
      discovery_prefix_(std::move(discovery_prefix)) {}

std::string Topics::of(std::string_view panel, std::string_view leaf) const {
    return fmt::format("{}{}/{}", root_, encode_level(panel), leaf);
}

std::string Topics::led(std::string_view panel, std::string_view name) const {
    return of(panel, "led/" + encode_level(name));
}

std::string Topics::key(std::string_view panel, std::string_view name) const {
    return of(panel, "key/" + encode_level(name));
}

std::string Topics::text(std::string_view panel, std::string_view field) const {
    return of(panel, field.empty() ? "text" : "field/" + encode_level(field));
}

Strings Topics::names_in(std::string_view topic) const {
    Strings names = topic.starts_with(root_) ? split(topic.substr(root_.size()), '/') : Strings();
    for (std::string& name : names) {
        name = unescape(name, '%');
    }
    return names;
}

// These are listed one by one, because a wildcard before `set` would also match the events of a key named
// "set".
Strings Topics::command_filters(std::optional<std::string_view> panel) const {
    return with_parent(
        root_ + (panel ? encode_level(*panel) : "+"),
        {"light/set", "led/+/set", "show/set", "text/set", "field/+/set", "message/set", "dismiss/set"});
}

Strings Topics::subscriptions() const {
    Strings filters = command_filters();
    filters.insert(filters.end(), {ping(), birth()});
    return filters;
}

Strings Topics::state_filters(std::string_view panel) const {
    return with_parent(root_ + encode_level(panel),
                       {"state", "showing", "text", "field/+", "light", "led/+"});
}

std::string Topics::client_id() const {
    return "ch45x-" + encode_id(node_);
}

std::string Topics::device_id(std::string_view panel) const {
    return client_id() + "-" + encode_id(panel);
}

std::string Topics::config(std::string_view panel) const {
    return discovery_prefix_ + "/device/" + device_id(panel) + "/config";
}

std::optional<std::string> Topics::panel_of_config(std::string_view topic) const {
    const std::string start = discovery_prefix_ + "/device/" + device_id("");
    if (!topic.starts_with(start)) {
        return std::nullopt;
    }
    const std::string_view rest = topic.substr(start.size());
    std::string panel = unescape(rest.substr(0, rest.find('/')), '_');
    return config(panel) == topic ? std::optional(std::move(panel)) : std::nullopt;
}

}  // namespace ch45x::mqtt
