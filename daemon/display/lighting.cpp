#include "display/lighting.hpp"

namespace ch45x::display {

LedState Look::state_of(const std::string& led) const {
    const auto found = leds.find(led);
    return found == leds.end() ? LedState::Off : found->second;
}

void Look::cut_to(const WiringMap& map) {
    std::erase_if(blinking, [&](unsigned position) { return position >= map.cells.size(); });
    std::erase_if(leds, [&](const auto& led) { return std::ranges::count(led_names(map), led.first) == 0; });
}

Strings led_names(const WiringMap& map) {
    Strings names;
    for (const auto& [name, at] : map.leds) {
        names.push_back(name);
    }
    if (!map.colon.empty()) {
        names.emplace_back(colon_led);
    }
    return names;
}

Lighting light(const WiringMap& map, const Shown& shown, const Look& look) {
    Lighting lighting{Bytes(map.digs), Bytes(map.digs)};
    for (unsigned position = 0; position < shown.frame.size(); ++position) {
        map.light(position, shown.frame[position],
                  look.blinking.contains(position) ? lighting.blinking : lighting.steady);
    }
    const auto light_one = [&](Crossing at, LedState state) {
        if (state != LedState::Off) {
            (state == LedState::Blink ? lighting.blinking : lighting.steady)[at.dig] |= bit(at.seg);
        }
    };
    for (const auto& [name, at] : map.leds) {
        light_one(at, look.state_of(name));
    }
    for (const Crossing at : map.colon) {
        LedState state = look.state_of(colon_led);
        if (state == LedState::Off && shown.colon) {
            // It blinks with the digits on both its sides.
            const unsigned after = map.colon_after.value_or(0);
            state = look.blinking.contains(after) && look.blinking.contains(after + 1) ? LedState::Blink
                                                                                       : LedState::On;
        }
        light_one(at, state);
    }
    return lighting;
}

Drive drive(const Lighting& lighting, const WiringMap& map, const std::vector<bool>& can_blink, bool dark,
            Instant now) {
    const std::int64_t phase = now.time_since_epoch() / blink_phase;
    Drive result{Bytes(map.digs), std::vector<bool>(map.digs), std::nullopt};
    for (unsigned dig = 0; dig < map.digs; ++dig) {
        Byte lit = dark ? 0 : lighting.steady[dig];
        if (!dark && lighting.blinking[dig] != 0) {
            // A chip blinks a whole DIG, and by clearing its bits, which lights an inverted one.
            result.chip_blinks[dig] = can_blink[dig] && lit == 0 && !map.invert;
            if (!result.chip_blinks[dig]) {
                result.next_change = Instant(blink_phase * (phase + 1));
            }
            lit |= result.chip_blinks[dig] || phase % 2 == 0 ? lighting.blinking[dig] : Byte{0};
        }
        result.digits[dig] = map.invert ? low_byte(~unsigned{lit}) : lit;
    }
    return result;
}

}  // namespace ch45x::display
