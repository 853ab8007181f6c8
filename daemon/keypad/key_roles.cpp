#include "keypad/key_roles.hpp"

#include "common/protocol/ask_flags.hpp"
#include "common/protocol/special_names.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::keypad {

KeyRoles::KeyRoles(const Flags& flags, const Layout& layout, bool has_steps) {
    layout.require_keypad();
    std::vector<std::pair<Role, const TypedFlag<std::string>*>> role_flags{
        {Role::Ok, &prompt_flag::ok}, {Role::Back, &prompt_flag::back}, {Role::Cancel, &prompt_flag::cancel}};
    if (has_steps) {
        role_flags.insert(role_flags.end(), {{Role::Up, &ask_flag::up}, {Role::Down, &ask_flag::down}});
    }
    for (const auto& [role, flag] : role_flags) {
        if (const auto name = flags[*flag]; name && !roles_.emplace(layout.find(*name).at, role).second) {
            throw Error(Cause::InvalidArgument,
                        "the key {} is assigned two roles; choose another key for --{}", quote(*name),
                        flag->info().name);
        }
    }
    for (const Key& key : layout.keys) {
        for (const auto& [role, flag] : role_flags) {
            if (!flags.has(*flag) && lower(key.name) == flag->info().name) {
                roles_.emplace(key.at, role);
            }
        }
        if (is_digit_key(key.name)) {
            roles_.emplace(key.at, Role::Digit);
        }
    }
    for (const std::string& name : flags[prompt_flag::share].value_or(Strings())) {
        share(layout.find(name));
    }
}

void KeyRoles::share(const Key& key) {
    if (roles_.contains(key.at)) {
        throw Error(
            Cause::InvalidArgument,
            "the key {} cannot be shared, because it is used to enter the value; remove it from --share",
            quote(key.name));
    }
    shared_.insert(key.at);
}

Keystroke KeyRoles::keystroke_of(const Key& key) const {
    const auto found = roles_.find(key.at);
    const Role role = found != roles_.end() ? found->second : Role::None;
    return {role, role == Role::Digit ? key.name.front() : '\0'};
}

Roles KeyRoles::available() const {
    Roles roles;
    for (const auto& [at, role] : roles_) {
        roles.insert(role);
    }
    return roles;
}

}  // namespace ch45x::keypad
