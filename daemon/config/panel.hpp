#pragma once

#include "chip/settings.hpp"
#include "display/layers/layer.hpp"
#include "display/light/dimmer.hpp"
#include "display/wiring_map.hpp"
#include "keypad/layout.hpp"

namespace ch45x::config {

/// The validated content of a panel file.
struct Panel {
    std::string name;
    std::vector<chip::Settings> chips;
    std::chrono::milliseconds refresh = 2000ms;
    std::chrono::milliseconds poll = 20ms;
    bool remember = false;

    display::WiringMap map;
    display::Geometry geometry;
    unsigned brightness = 100;
    display::LightRules light;
    std::string start_text;
    std::chrono::milliseconds start_duration{};  ///< 0 means until the first write.
    std::string stop_text;
    std::optional<display::Idle> idle;

    keypad::Layout keys;

    Strings notes;  ///< Warnings about settings that are valid but probably mistakes.

    [[nodiscard]] unsigned digs() const;

    /// The index in `chips` of the chip that drives a DIG, and the DIG's number on that chip.
    struct Owner {
        std::size_t index;
        unsigned dig;
    };
    [[nodiscard]] Owner owner_of(unsigned dig) const;

    bool operator==(const Panel&) const = default;
};

/// `file` is the path that errors name. A font's path is relative to its folder.
Panel parse_panel(std::string name, std::string_view bytes, const std::string& file);

}  // namespace ch45x::config
