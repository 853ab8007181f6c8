#include "client/watch/keyboard.hpp"

#include <algorithm>

namespace ch45x::client {
namespace {

// `q` is missing because it quits.
constexpr std::string_view free_letters = "abcdefghijklmnoprstuvwxyz1234567890";

std::optional<KeyBinding> find_matching_binding(const std::string& key) {
    const std::vector<KeyBinding> special{{"\n", "Enter", "ok"},      {"\x7f", "Backspace", "back"},
                                          {"\x1b", "Esc", "cancel"},  {"\x1b[A", "Up", "up"},
                                          {"\x1b[B", "Down", "down"}, {"\x1b[C", "Right", "right"},
                                          {"\x1b[D", "Left", "left"}};
    if (const auto found = std::ranges::find(special, key, &KeyBinding::key); found != special.end()) {
        return *found;
    }
    return key.size() == 1 && key != "q" ? std::optional(KeyBinding{key, key, key}) : std::nullopt;
}

}  // namespace

std::vector<KeyBinding> bind_keys(const Strings& keys) {
    std::vector<KeyBinding> bindings;
    Strings others;
    for (const std::string& key : keys) {
        if (const auto binding = find_matching_binding(key)) {
            bindings.push_back(*binding);
        } else {
            others.push_back(key);
        }
    }
    for (const std::string& key : others) {
        const bool can_use_initial =
            free_letters.find(key.front()) != std::string_view::npos && !(key.size() > 1 && is_digit(key[1]));
        for (const char c : (can_use_initial ? key.substr(0, 1) : "") + std::string(free_letters)) {
            if (const std::string typed(1, c); std::ranges::count(bindings, typed, &KeyBinding::typed) == 0) {
                bindings.push_back({typed, typed, key});
                break;
            }
        }
    }
    return bindings;
}

Strings format_legend(const std::vector<KeyBinding>& bindings, unsigned columns) {
    Strings lines;
    for (const KeyBinding& binding : bindings) {
        const std::string entry = lower(binding.label) == lower(binding.key)
                                      ? "[" + binding.label + "] "
                                      : "[" + binding.label + "] " + binding.key + "  ";
        if (lines.empty() || lines.back().size() + entry.size() > columns) {
            lines.emplace_back();
        }
        lines.back() += entry;
    }
    return lines;
}

}  // namespace ch45x::client
