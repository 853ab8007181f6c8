#include "client/watch/keyboard.hpp"

#include <algorithm>

namespace ch45x::client {
namespace {

// `q` ends the watch.
constexpr std::string_view spare = "abcdefghijklmnoprstuvwxyz1234567890";

std::optional<Binding> namesake_of(const std::string& key) {
    const std::vector<Binding> special{{"\n", "Enter", "ok"},      {"\x7f", "Backspace", "back"},
                                       {"\x1b", "Esc", "cancel"},  {"\x1b[A", "Up", "up"},
                                       {"\x1b[B", "Down", "down"}, {"\x1b[C", "Right", "right"},
                                       {"\x1b[D", "Left", "left"}};
    if (const auto found = std::ranges::find(special, key, &Binding::key); found != special.end()) {
        return *found;
    }
    return key.size() == 1 && key != "q" ? std::optional(Binding{key, key, key}) : std::nullopt;
}

}  // namespace

std::vector<Binding> bind_keys(const Strings& keys) {
    std::vector<Binding> bindings;
    Strings others;
    for (const std::string& key : keys) {
        if (const auto binding = namesake_of(key)) {
            bindings.push_back(*binding);
        } else {
            others.push_back(key);
        }
    }
    for (const std::string& key : others) {
        const bool initial_will_do =
            spare.find(key.front()) != std::string_view::npos && !(key.size() > 1 && is_digit(key[1]));
        for (const char c : (initial_will_do ? key.substr(0, 1) : "") + std::string(spare)) {
            if (const std::string typed(1, c); std::ranges::count(bindings, typed, &Binding::typed) == 0) {
                bindings.push_back({typed, typed, key});
                break;
            }
        }
    }
    return bindings;
}

Strings legend_of(const std::vector<Binding>& bindings, unsigned columns) {
    Strings lines;
    for (const Binding& binding : bindings) {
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
