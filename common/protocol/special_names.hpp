#pragma once

#include "common/text/strings.hpp"

/// Key and LED names that have a built-in meaning.
namespace ch45x {

/// Whether the key is one of `0` to `9`, which a prompt collects.
inline bool is_digit_key(std::string_view key) {
    return key.size() == 1 && is_digit(key[0]);
}

/// Returns N for an LED called `pointN`.
inline std::optional<std::int64_t> position_of_point(std::string_view led) {
    return led.starts_with("point") ? parse_integer(led.substr(5)) : std::nullopt;
}

}  // namespace ch45x
