#pragma once

#include "keypad/dialog.hpp"
#include "keypad/input/digits_input.hpp"
#include "keypad/input/make_input.hpp"

namespace ch45x::test {

inline void ignore_answer(const keypad::Dialog::Answer& /*answer*/) {}

inline keypad::Dialog::Request prompt_request(const RawOptions& options,
                                              keypad::Dialog::Done done = ignore_answer) {
    const Flags flags("prompt", prompt_flag::all(), options);
    return {std::make_unique<keypad::DigitsInput>(flags), flags, std::move(done)};
}

inline keypad::Dialog::Request ask_request(AskKind kind, const RawValue& value,
                                           const RawOptions& options = {},
                                           keypad::Dialog::Done done = ignore_answer) {
    const Flags flags("ask", ask_flag::all(), options);
    return {keypad::make_input(kind, value, flags), flags, std::move(done)};
}

}  // namespace ch45x::test
