#pragma once

#include "client/bus/properties.hpp"
#include "client/mqtt/settings.hpp"

namespace ch45x::mqtt {

/// What the bridge offers of one panel.
struct Device {
    std::string panel;
    std::string model{};
    Strings leds{};
    Strings keys{};  ///< Empty if it reads PINs.
    Strings fields{};
    EventStyle events = EventStyle::Daemon;
    bool reads_pins = false;
};

Device make_device(const client::PanelProperties& panel, const client::KeypadProperties& keypad,
                   const Settings& settings);

}  // namespace ch45x::mqtt
