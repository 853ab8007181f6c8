#pragma once

#include "common/error.hpp"
#include "common/utf8.hpp"

/// What both the daemon and the client refuse, in the same words.
namespace ch45x {

inline Error no_keypad() {
    return {Cause::Unsupported, "this panel has no keypad; add [keys], interrupt or dout to its file"};
}

inline Error no_such_chip(unsigned index, unsigned chips) {
    return {Cause::InvalidArgument, "there is no chip {}; this panel has 0 to {}", index, chips - 1};
}

inline Error no_percentage(Cause cause, std::string_view text) {
    return {cause, "{} is not a percentage; use 0 to 100", quote(text)};
}

}  // namespace ch45x
