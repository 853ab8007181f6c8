#include "client/mqtt/topics.hpp"

#include <fmt/core.h>

namespace ch45x::mqtt {
namespace {

std::string escaped(std::string_view name, char mark, bool (*is_plain)(char)) {
    std::string text;
    for (const char c : name) {
        text += is_plain(c) ? std::string(1, c) : fmt::format("{}{:02X}", mark, static_cast<Byte>(c));
    }
    return text;
}

std::string level_of(std::string_view name) {
    return escaped(name, '%', [](char c) {
        return static_cast<Byte>(c) >= ' ' && c != '#' && c != '+' && c != '/' && c != '%';
    });
}

std::string name_in(std::string_view level) {
    std::string name;
    while (!level.empty()) {
        const auto byte =
            level.starts_with('%') && level.size() >= 3 ? parse_hex_byte(level.substr(1, 2)) : std::nullopt;
        name += byte ? static_cast<char>(*byte) : level.front();
        level.remove_prefix(byte ? 3 : 1);
    }
    return name;
}

Strings under(const std::string& start, Strings leaves) {
    for (std::string& leaf : leaves) {
        leaf.insert(0, start + "/");
    }
    return leaves;
}

}  // namespace

// PANEL/led/set is the state of an LED of that name.
bool is_a_command(const Strings& names) {
    return names.size() > 2 && names.size() == (names[1] == "led" ? 4 : 3) && names.back() == "set";
}

std::string id_of(std::string_view name) {
    return escaped(name, '_', [](char c) { return is_letter(c) || is_digit(c); });
}

Topics::Topics(std::string_view node, std::string discovery_prefix)
    : node_(node), root_("ch45x/" + level_of(node) + "/"), prefix_(std::move(discovery_prefix)) {}

std::string Topics::of(std::string_view panel, std::string_view leaf) const {
    return fmt::format("{}{}/{}", root_, level_of(panel), leaf);
}

std::string Topics::led(std::string_view panel, std::string_view name) const {
    return of(panel, "led/" + level_of(name));
}

std::string Topics::key(std::string_view panel, std::string_view name) const {
    return of(panel, "key/" + level_of(name));
}

Strings Topics::names_in(std::string_view topic) const {
    Strings names = topic.starts_with(root_) ? split(topic.substr(root_.size()), '/') : Strings();
    for (std::string& name : names) {
        name = name_in(name);
    }
    return names;
}

// Not `+/set`: clocks have a key of that name.
Strings Topics::commands(std::optional<std::string_view> panel) const {
    return under(root_ + (panel ? level_of(*panel) : "+"),
                 {"light/set", "led/+/set", "show/set", "text/set", "message/set"});
}

Strings Topics::retained() const {
    Strings filters = under(root_ + "+", {"state", "text", "light", "led/+"});
    filters.push_back(prefix_ + "/device/+/config");
    return filters;
}

std::string Topics::client_id() const {
    return "ch45x-" + id_of(node_);
}

std::string Topics::device_id(std::string_view panel) const {
    return client_id() + "-" + id_of(panel);
}

std::string Topics::config(std::string_view panel) const {
    return prefix_ + "/device/" + device_id(panel) + "/config";
}

bool Topics::is_own_config(std::string_view topic) const {
    return topic.starts_with(prefix_ + "/device/" + device_id(""));
}

}  // namespace ch45x::mqtt
