#include "display/light/lit_crossings.hpp"

#include "common/error.hpp"
#include "common/protocol/special_names.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::display {

Strings led_names(const WiringMap& map) {
    Strings names;
    for (const auto& [name, at] : map.leds) {
        names.push_back(name);
    }
    if (!map.colons.empty()) {
        names.emplace_back(colon_led);
    }
    return names;
}

std::vector<Crossing> crossings_of(const WiringMap& map, const std::string& led) {
    if (const auto found = map.leds.find(led); found != map.leds.end()) {
        return {found->second};
    }
    std::vector<Crossing> crossings;
    if (led == colon_led) {
        for (const auto& [after, dots] : map.colons) {
            crossings.insert(crossings.end(), dots.begin(), dots.end());
        }
    }
    const auto position = position_of_point(led);
    if (position && *position >= 0 && *position < std::ssize(map.cells) &&
        led.substr(5) == std::to_string(*position)) {
        if (const auto& point = map.cells[static_cast<std::size_t>(*position)][point_segment]) {
            crossings.push_back(*point);
        }
    }
    return crossings;
}

void check_led(const WiringMap& map, const std::string& led) {
    if (!crossings_of(map, led).empty()) {
        return;
    }
    const Strings names = led_names(map);
    std::string advice =
        names.empty() ? "define it under [display.leds] in the panel file" : suggest(led, names);
    if (led.starts_with("point")) {
        advice = "specify a position that has a decimal point, counted from 0, like point0";
    }
    throw Error(Cause::InvalidArgument, "there is no LED {}; {}", quote(led), advice);
}

LitCrossings lit_crossings(const WiringMap& map, const Frame& frame, const Indicators& indicators) {
    LitCrossings result{Bytes(map.digs), Bytes(map.digs), frame.blinking_segments.empty()};
    const auto blinks = [&](unsigned position) {
        return indicators.blinking.contains(position) || frame.blinking.contains(position);
    };
    const auto light_all = [&](const std::vector<Crossing>& crossings, bool blinking) {
        for (const Crossing at : crossings) {
            result.steady[at.dig] = with_bit(result.steady[at.dig], at.seg, !blinking);
            result.blinking[at.dig] = with_bit(result.blinking[at.dig], at.seg, blinking);
        }
    };
    for (unsigned position = 0; position < frame.segments.size(); ++position) {
        const Byte lit = frame.segments[position];
        const Byte part = frame.blinking_segments.empty() ? Byte{0} : frame.blinking_segments[position];
        map.light(position, lit & low_byte(~unsigned{part}),
                  blinks(position) ? result.blinking : result.steady);
        if (part != 0) {
            map.light(position, lit & part, result.blinking);
        }
    }
    // A colon blinks if the digits on both sides of it blink.
    for (const unsigned after : frame.colons) {
        light_all(map.colons.at(after), blinks(after) && blinks(after + 1));
    }
    for (const auto& [name, state] : indicators.leds) {
        if (state != LedState::Off) {
            light_all(crossings_of(map, name), state == LedState::Blink);
        }
    }
    return result;
}

DigitRegisters digit_registers(const LitCrossings& crossings, const WiringMap& map,
                               const std::vector<bool>& can_blink, bool dark, Instant now,
                               Instant blink_start) {
    const std::int64_t phase = (now - blink_start) / blink_phase;
    DigitRegisters result{Bytes(map.digs), std::vector<bool>(map.digs), std::nullopt};
    for (unsigned dig = 0; dig < map.digs; ++dig) {
        Byte lit = dark ? 0 : crossings.steady[dig];
        if (!dark && crossings.blinking[dig] != 0) {
            // Hardware blinking affects a whole DIG. It works by clearing the bits, which would light an
            // inverted DIG.
            result.chip_blinks[dig] = crossings.chips_may_blink && can_blink[dig] && lit == 0 && !map.invert;
            if (!result.chip_blinks[dig]) {
                result.next_change = blink_start + blink_phase * (phase + 1);
            }
            lit |= result.chip_blinks[dig] || phase % 2 == 0 ? crossings.blinking[dig] : Byte{0};
        }
        result.digits[dig] = map.invert ? low_byte(~unsigned{lit}) : lit;
    }
    return result;
}

}  // namespace ch45x::display
