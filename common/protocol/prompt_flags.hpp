#pragma once

#include "common/limits.hpp"
#include "common/protocol/flag.hpp"

/// The flags of `ch45xctl prompt`, which are the options of `PromptWith`. `ask` has some of them too.
namespace ch45x::prompt_flag {

inline const TypedFlag<bool> secret{{"secret", "", "Echo dashes", {}}};
inline const TypedFlag<std::chrono::milliseconds> timeout{
    {"timeout", "DURATION", "Give up after this long, with status 124", {}}};
inline const TypedFlag<std::chrono::milliseconds> idle{
    {"idle", "DURATION", "Give up after this long with no key", {}}};
inline const TypedFlag<unsigned> length{{"length", "N", "End at N digits", {}}, 1, limits::prompt_digits};
inline const TypedFlag<std::string> ok{{"ok", "KEY", "The key that ends it", {}}};
inline const TypedFlag<std::string> back{{"back", "KEY", "The key that takes a digit back", {}}};
inline const TypedFlag<std::string> cancel{{"cancel", "KEY", "The key that gives up", {}}};
inline const TypedFlag<Strings> share{
    {"share", "KEYS", "Everyone still hears these keys, like bell,power", {}}};
inline const TypedFlag<bool> loop{
    {"loop", "", "Keep the keypad, and print each entry; giving up drops only that entry", {}}};

/// As an option of `PromptWith`, it starts a lock-out at once. `ch45xctl` sends it after --tries rejections.
inline const TypedFlag<std::chrono::milliseconds> lock_out{
    {"lock-out", "DURATION", "After --tries, ignore the keys for this long", {}}};

inline std::vector<const Flag*> all() {
    return {&secret, &timeout, &idle, &length, &ok, &back, &cancel, &share, &loop, &lock_out};
}

}  // namespace ch45x::prompt_flag
