#pragma once

#include "common/limits.hpp"
#include "common/protocol/flag.hpp"

/// The flags of `ch45xctl prompt`, which are the options of `PromptWith`. `ask` has some of them too.
namespace ch45x::prompt_flag {

inline const TypedFlag<bool> secret{{"secret", "", "Show dashes instead of the digits", {}}};
inline const TypedFlag<std::chrono::milliseconds> timeout{
    {"timeout", "DURATION", "Time out after this long, with exit status 124", {}}};
inline const TypedFlag<std::chrono::milliseconds> idle{
    {"idle", "DURATION", "Time out if no key is pressed for this long", {}}};
inline const TypedFlag<unsigned> length{
    {"length", "N", "End the entry after N digits", {}}, 1, limits::prompt_digits};
inline const TypedFlag<std::string> ok{{"ok", "KEY", "The key that confirms the entry", {}}};
inline const TypedFlag<std::string> back{{"back", "KEY", "The key that deletes the last digit", {}}};
inline const TypedFlag<std::string> cancel{{"cancel", "KEY", "The key that cancels the entry", {}}};
inline const TypedFlag<Strings> share{
    {"share", "KEYS", "Other programs still receive these keys, like bell,power", {}}};
inline const TypedFlag<bool> loop{
    {"loop", "", "Keep prompting and print each entry; cancel or timeout drops one entry", {}}};

/// As an option of `PromptWith`, it starts a lock-out at once. `ch45xctl` sends it after --tries rejections.
inline const TypedFlag<std::chrono::milliseconds> lock_out{
    {"lock-out", "DURATION", "After --tries rejected entries, ignore the keys for this long", {}}};

inline std::vector<const Flag*> all() {
    return {&secret, &timeout, &idle, &length, &ok, &back, &cancel, &share, &loop, &lock_out};
}

}  // namespace ch45x::prompt_flag
