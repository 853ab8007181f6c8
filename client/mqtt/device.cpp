#include "client/mqtt/device.hpp"

#include <algorithm>

#include "common/protocol/special_names.hpp"

namespace ch45x::mqtt {

Device make_device(const client::PanelProperties& panel, const client::KeypadProperties& keypad,
                   const Settings& settings) {
    const std::string& chip = panel.chips.at(0).description;
    Device device{
        .panel = panel.name, .model = upper(chip.substr(0, chip.find(' '))), .events = settings.events};
    for (const auto& [led, state] : panel.leds) {
        // The daemon lists a decimal point as an LED only while it is lit, so it cannot be a switch.
        if (!position_of_point(led)) {
            device.leds.push_back(led);
        }
    }
    std::ranges::transform(panel.fields, std::back_inserter(device.fields), &client::FieldRow::name);
    std::ranges::transform(keypad.keys, std::back_inserter(device.keys), &client::KeyRow::name);
    device.reads_pins = settings.pin && std::ranges::any_of(device.keys, is_digit_key);
    if (device.reads_pins) {
        device.keys.clear();
    }
    return device;
}

}  // namespace ch45x::mqtt
