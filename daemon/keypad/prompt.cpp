#include "keypad/prompt.hpp"

#include <algorithm>

#include "common/limits.hpp"

namespace ch45x::keypad {

void Prompt::check(const Layout& layout) {
    layout.require_keypad();
    if (std::ranges::none_of(layout.keys, [](const Key& key) { return lower(key.name) == "ok"; })) {
        throw Error(Cause::Unsupported,
                    "a prompt needs a key called ok to end it; name it, and 0 to 9, under [keys.map]");
    }
}

std::optional<Outcome<std::string>> Prompt::press(std::string_view key) {
    const std::string name = lower(key);
    if (name == "ok") {
        return typed;
    }
    if (name == "cancel") {
        return Error(Cause::Cancelled, "cancelled at the keypad");
    }
    if (name == "back" && !typed.empty()) {
        typed.pop_back();
    } else if (name.size() == 1 && is_digit(name[0]) && typed.size() < limits::prompt_digits) {
        typed += name;
    }
    return std::nullopt;
}

std::string Prompt::echo(std::size_t positions) const {
    const std::string all = secret ? std::string(typed.size(), '-') : typed;
    return all.size() < positions ? all + "_" : all.substr(all.size() - positions);
}

}  // namespace ch45x::keypad
