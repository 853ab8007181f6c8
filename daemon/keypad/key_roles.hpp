#pragma once

#include "keypad/input/input.hpp"
#include "keypad/layout.hpp"

namespace ch45x::keypad {

/// Says what each key does in a dialog, and which keys stay public.
///
/// A key that a flag names has only that role. Without the flag, the role goes to the key that is named after
/// it.
class KeyRoles {
public:
    KeyRoles() = default;

    /// `has_steps` adds the roles of `up` and `down`. Throws if a flag names a key that cannot be used.
    KeyRoles(const Flags& flags, const Layout& layout, bool has_steps);

    [[nodiscard]] Keystroke keystroke_of(const Key& key) const;
    [[nodiscard]] bool is_shared(Crossing at) const { return shared_.contains(at); }

    /// Returns the roles that at least one key has.
    [[nodiscard]] Roles available() const;

private:
    void share(const Key& key);

    std::map<Crossing, Role> roles_;
    std::set<Crossing> shared_;
};

}  // namespace ch45x::keypad
