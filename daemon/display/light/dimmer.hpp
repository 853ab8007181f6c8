#pragma once

#include <set>

#include "common/protocol/darkness.hpp"

/// Decides how bright a panel is, and whether it is dark. docs/display.md has the rules as a table.
namespace ch45x::display {

/// A limit on the brightness between two local times of day.
struct Night {
    std::chrono::seconds from{};
    std::chrono::seconds to{};
    unsigned brightness = 0;
    std::chrono::milliseconds wake{};  ///< How long a key lifts the limit.
    bool shows_turns = true;

    bool operator==(const Night&) const = default;
};

/// The settings from the panel file.
struct LightRules {
    std::vector<Night> nights{};
    std::chrono::milliseconds dark_after{};  ///< 0 means never.

    bool operator==(const LightRules&) const = default;
};

/// The state that clients, key presses and the system change.
struct LightControls {
    unsigned brightness = 100;
    bool on = true;
    bool asleep = false;
    Instant last_activity{};  ///< The time of the last key or change of content.
    std::optional<Instant> last_key{};
    bool suspended = false;  ///< The system is about to suspend, or has not finished resuming.

    bool operator==(const LightControls&) const = default;
};

struct LightState {
    unsigned percent = 100;          ///< The brightness, when the panel is not dark.
    std::set<Darkness> dark{};       ///< All the reasons why the panel is dark.
    std::optional<Instant> until{};  ///< When the state changes next, if it changes with time.
    bool hides_turns = false;
    bool set_by_content = false;  ///< `percent` comes from --brightness.

    [[nodiscard]] bool is_dark() const { return !dark.empty(); }
    /// Returns the effective brightness.
    [[nodiscard]] unsigned effective_percent() const { return is_dark() ? 0 : percent; }
};

/// Returns the light for content that has no --brightness.
LightState light_at(const LightControls& controls, const LightRules& rules, Moment now);

enum class Dimming { Allowed, Forbidden };

/// Applies the --brightness of content, if there is one. It replaces the panel's brightness and the night's
/// limit, but no other reason for darkness.
LightState with_content_brightness(LightState light, std::optional<unsigned> percent, Dimming dimming);

}  // namespace ch45x::display
