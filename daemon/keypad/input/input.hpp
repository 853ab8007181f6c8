#pragma once

#include <set>

#include "display/content/content.hpp"

namespace ch45x::keypad {

/// What a key does in an input.
enum class Role { None, Digit, Up, Down, Ok, Back, Cancel };

using Roles = std::set<Role>;

/// A press of a key, or a repeat of one that is held.
struct Keystroke {
    Role role = Role::None;
    char digit = 0;                            ///< `0` to `9`, for `Role::Digit`.
    std::chrono::nanoseconds repeating_for{};  ///< The time since the key's first repeat.
};

/// A value that is being entered on the keypad. An input has no timers, and knows no keys by name: `Dialog`
/// has those, and handles `cancel`.
class Input {
public:
    Input() = default;
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;
    virtual ~Input() = default;

    /// Returns false if `up` and `down` are ordinary keys for this input.
    [[nodiscard]] virtual bool has_steps() const { return true; }

    /// Call this first, and again when the panel changes. Throws unless every possible value can be entered
    /// with these keys and shown on this geometry.
    virtual void adapt(const display::Geometry& geometry, const Roles& keys) = 0;

    /// Returns true if the keystroke accepts the `value`.
    virtual bool take(const Keystroke& keystroke) = 0;

    virtual void drop_typed_digits() = 0;

    /// Returns the value as it is printed, or nullopt while the typed digits are out of range.
    [[nodiscard]] virtual std::optional<std::string> value() const = 0;

    [[nodiscard]] virtual display::Content echo(const display::Geometry& geometry) const = 0;
};

}  // namespace ch45x::keypad
