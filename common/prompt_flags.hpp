#pragma once

#include "common/flag.hpp"
#include "common/limits.hpp"

/// The flags of `ch45xctl prompt`, which are the options of `PromptWith`.
namespace ch45x::prompt_flag {

inline const FlagOf<bool> secret{{"secret", "", "Echo dashes", {}}};
inline const FlagOf<std::chrono::milliseconds> timeout{
    {"timeout", "DURATION", "Give up after this long, with status 124", {}}};
inline const FlagOf<std::chrono::milliseconds> idle{
    {"idle", "DURATION", "Give up after this long with no key", {}}};
inline const FlagOf<unsigned> length{{"length", "N", "End at N digits", {}}, 1, limits::prompt_digits};
inline const FlagOf<std::string> ok{{"ok", "KEY", "The key that ends it", {}}};
inline const FlagOf<std::string> back{{"back", "KEY", "The key that takes a digit back", {}}};
inline const FlagOf<std::string> cancel{{"cancel", "KEY", "The key that gives up", {}}};
inline const FlagOf<bool> loop{
    {"loop", "", "Keep the keypad, and print each entry; giving up drops only that entry", {}}};

inline std::vector<const Flag*> all() {
    return {&secret, &timeout, &idle, &length, &ok, &back, &cancel, &loop};
}

}  // namespace ch45x::prompt_flag
