#pragma once

#include "common/text/strings.hpp"

/// Layer, key and LED names that have a built-in meaning.
namespace ch45x {

inline constexpr const char* base_layer_name = "base";

/// Whether the key is one of `0` to `9`, which a prompt collects.
inline bool is_digit_key(std::string_view key) {
    return key.size() == 1 && is_digit(key[0]);
}

/// Parses a name like `d1s4`, which means the key at DIG1 and SEG4.
inline std::optional<Crossing> parse_coordinate_name(std::string_view name) {
    const std::size_t s = name.find('s');
    if (!name.starts_with('d') || s == std::string_view::npos || s > 5 || s + 2 != name.size()) {
        return std::nullopt;
    }
    const auto dig = parse_integer(name.substr(1, s - 1));
    if (!dig || *dig < 0 || name.back() < '0' || name.back() > '7') {
        return std::nullopt;
    }
    return Crossing{static_cast<unsigned>(*dig), static_cast<unsigned>(name.back() - '0')};
}

/// Returns N for an LED called `pointN`.
inline std::optional<std::int64_t> position_of_point(std::string_view led) {
    return led.starts_with("point") ? parse_integer(led.substr(5)) : std::nullopt;
}

}  // namespace ch45x
