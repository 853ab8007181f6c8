#pragma once

#include "chip/settings.hpp"
#include "display/layers/layer.hpp"
#include "display/light/dimmer.hpp"
#include "display/wiring_map.hpp"
#include "keypad/layout.hpp"

namespace ch45x::config {

/// A panel file, checked.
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
    std::string stop_text;
    std::optional<display::Idle> idle;

    keypad::Layout keys;

    Strings notes;  ///< On what is taken, but perhaps not meant.

    [[nodiscard]] unsigned digs() const;

    /// Which of `chips` has a DIG, and what that calls it.
    struct Owner {
        std::size_t index;
        unsigned dig;
    };
    [[nodiscard]] Owner owner_of(unsigned dig) const;

    bool operator==(const Panel&) const = default;
};

/// `file` is what errors call it, and a font is looked for beside it.
Panel parse_panel(std::string name, std::string_view bytes, const std::string& file);

}  // namespace ch45x::config
