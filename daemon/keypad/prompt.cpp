#include "keypad/prompt.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "common/limits.hpp"

namespace ch45x::keypad {

Prompt::Prompt(const Layout& layout, bool secret) : secret_(secret) {
    if (std::ranges::none_of(layout.keys, [](const Key& key) { return lower(key.name) == "ok"; })) {
        throw Error(Cause::Unsupported,
                    "a prompt needs a key called ok to end it; name it, and 0 to 9, under [keys.map]");
    }
}

Prompt::State Prompt::press(std::string_view key) {
    const std::string name = lower(key);
    if (name == "ok" || name == "cancel") {
        return name == "ok" ? State::Accepted : State::Cancelled;
    }
    if (name == "back" && !typed_.empty()) {
        typed_.pop_back();
    } else if (name.size() == 1 && is_digit(name[0]) && typed_.size() < limits::prompt_digits) {
        typed_ += name;
    }
    return State::Open;
}

std::string Prompt::echo(std::size_t positions) const {
    const std::string all = secret_ ? std::string(typed_.size(), '-') : typed_;
    return all.size() < positions ? all + "_" : all.substr(all.size() - positions);
}

}  // namespace ch45x::keypad
