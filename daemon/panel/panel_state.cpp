// What of a panel outlasts the daemon.

#include "keypad/audience.hpp"
#include "panel/panel.hpp"

namespace ch45x::panel {

Remembered Panel::remembered() const {
    return {switches_.brightness, config_.brightness, switches_.on};
}

void Panel::restore(const Remembered& remembered) {
    // Whoever edited the file since then wants to see that.
    const bool edited = remembered.file_brightness != config_.brightness;
    switches_.brightness = edited ? config_.brightness : remembered.brightness;
    switches_.on = remembered.on;
    update_soon_.ask();
}

Saved Panel::save() const {
    return {layers_.bases(), shows_start_text_, look_,
            remembered(),    switches_.asleep,  keys_.audience().secret_chips()};
}

void Panel::restore(const Saved& saved) {
    // The start text is that of today's file.
    std::vector<display::BaseContent> bases = saved.bases;
    std::erase_if(bases, [&](const auto& base) { return saved.shows_start_text && base.field.empty(); });
    layers_.restore(bases);
    shows_start_text_ = saved.shows_start_text;
    if (!shows_start_text_ && std::ranges::count(bases, "", &display::BaseContent::field) == 0) {
        layers_.put(display::base_layer, std::nullopt, 0, loop::now());
    }
    look_ = saved.look;
    look_.cut_to(config_.map);
    restore(saved.settings);
    switches_.asleep = saved.asleep;
    for (const unsigned chip : saved.secret_chips) {
        keypad().conceal(chip);
    }
    changed("its saved state is restored", false);
}

}  // namespace ch45x::panel
