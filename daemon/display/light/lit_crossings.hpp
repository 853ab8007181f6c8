#pragma once

#include <set>

#include "common/text/enum_names.hpp"
#include "display/wiring_map.hpp"

namespace ch45x::display {

enum class LedState { Off, On, Blink };
inline constexpr auto led_states = std::to_array<EnumName<LedState>>(
    {{LedState::Off, "off"}, {LedState::On, "on"}, {LedState::Blink, "blink"}});

/// A panel's colons can be switched like an LED of this name, and each point like `point0`.
inline constexpr const char* colon_led = "colon";

/// Those of the panel file, and the colon.
Strings led_names(const WiringMap& map);

/// Empty if there is no such LED.
std::vector<Crossing> crossings_of(const WiringMap& map, const std::string& led);

/// Throws if there is no such LED.
void check_led(const WiringMap& map, const std::string& led);

/// What belongs to the whole panel, whichever layer shows.
struct Indicators {
    std::set<unsigned> blinking{};
    std::map<std::string, LedState> leds{};

    /// Forgets the positions and LEDs that a panel lacks.
    void restrict_to(const WiringMap& map);

    bool operator==(const Indicators&) const = default;
};

/// The lit crossings, one byte a DIG.
struct LitCrossings {
    Bytes steady;
    Bytes blinking;
};

LitCrossings lit_crossings(const WiringMap& map, const Frame& frame, const Indicators& indicators);

/// What the digit registers should hold.
struct DigitRegisters {
    Bytes digits;
    std::vector<bool> chip_blinks;
    std::optional<Instant> next_change;  ///< Set while something blinks that no chip can blink.
};

/// `can_blink` says for each DIG whether its chip can blink it.
DigitRegisters digit_registers(const LitCrossings& lighting, const WiringMap& map,
                               const std::vector<bool>& can_blink, bool dark, Instant now);

}  // namespace ch45x::display
