#pragma once

#include <set>

#include "common/protocol/led_states.hpp"
#include "display/wiring_map.hpp"

namespace ch45x::display {

using LedStates = std::map<std::string, LedState>;

/// A panel's colons can be switched like an LED with this name. Points have names like `point0`.
inline constexpr const char* colon_led = "colon";

/// Returns the LEDs that the panel file names, and `colon` if the panel has one.
Strings led_names(const WiringMap& map);

/// Returns an empty list if there is no such LED.
std::vector<Crossing> crossings_of(const WiringMap& map, const std::string& led);

/// Throws if there is no such LED.
void check_led(const WiringMap& map, const std::string& led);

/// The blinking positions and LED states. They apply to the whole panel, whichever layer shows.
struct Indicators {
    std::set<unsigned> blinking{};
    LedStates leds{};

    bool operator==(const Indicators&) const = default;
};

/// The lit crossings, as one byte per DIG.
struct LitCrossings {
    Bytes steady;
    Bytes blinking;

    /// False while a value is being edited. Each change of it must be seen at once, and a chip's own blinking
    /// cannot be restarted in its lit phase.
    bool chips_may_blink = true;
};

LitCrossings lit_crossings(const WiringMap& map, const Frame& frame, const Indicators& indicators);

/// What the digit registers should hold.
struct DigitRegisters {
    Bytes digits;
    std::vector<bool> chip_blinks;
    std::optional<Instant> next_change;  ///< Set while the daemon must do the blinking itself.
};

/// `can_blink` says for each DIG whether its chip can blink it in hardware. The daemon's own blinking has a
/// lit phase that begins at `blink_start`.
DigitRegisters digit_registers(const LitCrossings& crossings, const WiringMap& map,
                               const std::vector<bool>& can_blink, bool dark, Instant now,
                               Instant blink_start = {});

}  // namespace ch45x::display
