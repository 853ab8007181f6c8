#pragma once

#include "common/protocol/flags.hpp"
#include "common/protocol/prompt_flags.hpp"

namespace ch45x {

enum class AskKind { Number, Time, Duration, Choice };

inline constexpr auto ask_kinds = std::to_array<EnumName<AskKind>>({{AskKind::Number, "number"},
                                                                    {AskKind::Time, "time"},
                                                                    {AskKind::Duration, "duration"},
                                                                    {AskKind::Choice, "choice"}});

}  // namespace ch45x

/// The flags of `ch45xctl ask`, which are the options of `Ask`.
namespace ch45x::ask_flag {

inline const TypedFlag<NumberText> min{{"min", "NUMBER", "The lowest number (default 0)", {}}};
inline const TypedFlag<NumberText> max{
    {"max", "NUMBER", "The highest number (default: the largest that the panel can show)", {}}};
inline const TypedFlag<NumberText> by{
    {"by", "NUMBER", "How much one press changes a number (default 1)", {}}};
inline const TypedFlag<bool> wrap{{"wrap", "", "Wrap around when a number passes --min or --max", {}}};
inline const TypedFlag<std::string> from{
    {"from", "CHOICE", "The choice to start at (default: the first)", {}}};

inline const TypedFlag<bool> live{{"live", "", "Print each value as it changes", {}}};
inline const TypedFlag<std::chrono::milliseconds> accept_after{
    {"accept-after", "DURATION", "Accept the value if no key is pressed for this long", {}}};
inline const TypedFlag<std::string> up{{"up", "KEY", "The key that selects the next value", {}}};
inline const TypedFlag<std::string> down{{"down", "KEY", "The key that selects the previous value", {}}};

inline std::vector<const Flag*> all() {
    using namespace prompt_flag;
    return {&min,     &max, &by,   &flag::unit, &wrap, &from,   &live,  &accept_after, &idle,
            &timeout, &up,  &down, &ok,         &back, &cancel, &share, &flag::field};
}

}  // namespace ch45x::ask_flag
