#pragma once

#include "common/limits.hpp"
#include "common/protocol/flag.hpp"

/// The flags of `ch45xctl prompt`, which are the options of `PromptWith`.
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
inline const TypedFlag<bool> loop{
    {"loop", "", "Keep the keypad, and print each entry; giving up drops only that entry", {}}};

inline std::vector<const Flag*> all() {
    return {&secret, &timeout, &idle, &length, &ok, &back, &cancel, &loop};
}

}  // namespace ch45x::prompt_flag
