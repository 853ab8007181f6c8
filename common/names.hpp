#pragma once

#include "common/strings.hpp"

/// Names of keys and LEDs that have a meaning of their own.
namespace ch45x {

/// A prompt takes these keys.
inline bool is_digit_key(std::string_view key) {
    return key.size() == 1 && is_digit(key[0]);
}

/// The N of an LED called `pointN`.
inline std::optional<std::int64_t> position_of_point(std::string_view led) {
    return led.starts_with("point") ? parse_integer(led.substr(5)) : std::nullopt;
}

}  // namespace ch45x
