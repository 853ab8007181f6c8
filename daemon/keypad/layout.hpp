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
    std::vector<Key> keys;       ///< The keys that the panel file names.
    std::vector<unsigned> digs;  ///< The scanned DIGs. Empty if there is no keypad.
    std::chrono::milliseconds hold = 800ms;
    std::chrono::milliseconds repeat = 150ms;
    std::chrono::milliseconds double_within = 300ms;

    /// Returns the key at a crossing. If the file does not name it, its name is like `d1s4`.
    [[nodiscard]] Key key_at(Crossing at) const;

    /// Throws if there is no keypad.
    void require_keypad() const;

    /// Accepts a name from the file, or one like `d1s4`. Throws if there is no such key.
    [[nodiscard]] Key find(std::string_view name) const;

    /// Makes sure that no key reaches the Linux input system.
    void remove_input_codes() {
        for (Key& key : keys) {
            key.input.reset();
        }
    }

    bool operator==(const Layout&) const = default;
};

}  // namespace ch45x::keypad
