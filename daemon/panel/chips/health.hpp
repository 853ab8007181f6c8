#pragma once

#include "common/text/enum_names.hpp"

namespace ch45x::panel {

/// The values are ordered from best to worst.
enum class State { Ok, Unconfirmed, Offline };

inline constexpr auto states = std::to_array<EnumName<State>>(
    {{State::Ok, "ok"}, {State::Unconfirmed, "unconfirmed"}, {State::Offline, "offline"}});

/// The health and the counters of one `[[chip]]`.
struct ChipReport {
    State state = State::Offline;
    std::optional<bool> acknowledges{};
    std::uint64_t frames = 0;
    std::uint64_t faults = 0;
};

}  // namespace ch45x::panel
