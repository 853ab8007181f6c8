#include "keypad/input/digits_input.hpp"

#include "common/protocol/prompt_flags.hpp"

namespace ch45x::keypad {

DigitsInput::DigitsInput(const Flags& flags)
    : secret_(flags.has(prompt_flag::secret)), length_(flags[prompt_flag::length]) {}

void DigitsInput::adapt(const display::Geometry& /*geometry*/, const Roles& keys) {
    if (!length_ && !keys.contains(Role::Ok)) {
        throw Error(Cause::Unsupported,
                    "a prompt needs a key called ok to end the entry; define ok and the keys 0 to 9 under "
                    "[keys.map], or use --ok or --length");
    }
}

bool DigitsInput::take(const Keystroke& keystroke) {
    if (keystroke.role == Role::Digit && typed_.size() < limits::prompt_digits) {
        typed_ += keystroke.digit;
    } else if (keystroke.role == Role::Back && !typed_.empty()) {
        typed_.pop_back();
    }
    return keystroke.role == Role::Ok || length_ == typed_.size();
}

display::Content DigitsInput::echo(const display::Geometry& geometry) const {
    const std::size_t positions = display::typesetter_for(geometry)->digits_per_line();
    const std::string all = secret_ ? std::string(typed_.size(), '-') : typed_;
    return display::Text{all.size() < positions ? all + "_" : all.substr(all.size() - positions)};
}

}  // namespace ch45x::keypad
