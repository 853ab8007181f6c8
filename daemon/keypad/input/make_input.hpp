#pragma once

#include "common/protocol/ask_flags.hpp"
#include "keypad/input/input.hpp"

namespace ch45x::keypad {

/// Parses the arguments of `Ask`, and makes all the checks that do not need the panel.
std::unique_ptr<Input> make_input(AskKind kind, const RawValue& value, const Flags& flags);

}  // namespace ch45x::keypad
