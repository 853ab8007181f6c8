#pragma once

#include <set>

#include "common/protocol/darkness.hpp"

/// What the panel's light does. docs/display.md has it as a table.
namespace ch45x::display {

/// An upper limit to the brightness, between two times of the local day.
struct Night {
    std::chrono::seconds from{};
    std::chrono::seconds to{};
    unsigned brightness = 0;

    bool operator==(const Night&) const = default;
};

/// What the panel file says.
struct LightRules {
    std::optional<Night> night{};
    std::chrono::milliseconds dark_after{};  ///< 0 for never.

    bool operator==(const LightRules&) const = default;
};

/// What clients and keys have done.
struct LightControls {
    unsigned brightness = 100;
    bool on = true;
    bool asleep = false;
    Instant touched{};  ///< By the last key, or the last change of content.

    bool operator==(const LightControls&) const = default;
};

struct LightState {
    unsigned percent = 100;          ///< If it is not dark.
    std::set<Darkness> dark{};       ///< Every reason.
    std::optional<Instant> until{};  ///< Set if it changes by itself.

    [[nodiscard]] bool is_dark() const { return !dark.empty(); }
    [[nodiscard]] unsigned seen() const { return is_dark() ? 0 : percent; }
};

LightState light_at(const LightControls& light_controls, const LightRules& rules, Moment now);

}  // namespace ch45x::display
