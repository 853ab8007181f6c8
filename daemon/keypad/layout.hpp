#pragma once

#include <optional>
#include <string>

#include "common/text/strings.hpp"

namespace ch45x::keypad {

struct Key {
    std::string name;
    Crossing at;
    std::optional<unsigned> input{};  ///< Its Linux key code.

    bool operator==(const Key&) const = default;
};

/// A panel's keys.
struct Layout {
    std::vector<Key> keys;       ///< Those that the file names.
    std::vector<unsigned> digs;  ///< Those that are scanned. With none there is no keypad.
    std::chrono::milliseconds hold = 800ms;
    std::chrono::milliseconds repeat = 150ms;
    std::chrono::milliseconds double_within = 300ms;

    /// The named key there, or else one called like `d1s4`.
    [[nodiscard]] Key key_at(Crossing at) const;

    /// Throws if there is no keypad.
    void require_keypad() const;

    /// Takes a name from the file, or one like `d1s4`.
    [[nodiscard]] Key find(std::string_view name) const;

    bool operator==(const Layout&) const = default;
};

/// The crossing that a name like `d1s4` stands for.
std::optional<Crossing> parse_coordinate_name(std::string_view name);

}  // namespace ch45x::keypad
