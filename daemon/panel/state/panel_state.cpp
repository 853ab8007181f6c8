// The members of `Panel` that save and restore its state.

#include "panel/panel.hpp"

namespace ch45x::panel {

RememberedSettings Panel::remembered_settings() const {
    return {light_controls_.brightness, config_.brightness, light_controls_.on};
}

void Panel::restore(const RememberedSettings& remembered) {
    // If the panel file's brightness was edited after the save, the new value wins.
    const bool edited = remembered.file_brightness != config_.brightness;
    light_controls_.brightness = edited ? config_.brightness : remembered.brightness;
    light_controls_.on = remembered.on;
    update_soon_.schedule();
}

SavedState Panel::saved_state() const {
    return {layers_.bases(),       shows_start_text_,      indicators_,
            remembered_settings(), light_controls_.asleep, keys_.router().secret_chips()};
}

void Panel::restore(const SavedState& saved) {
    // The start text comes from the current panel file, not from the saved state.
    std::vector<display::BaseContent> bases = saved.bases;
    std::erase_if(bases, [&](const auto& base) { return saved.shows_start_text && base.field.empty(); });
    layers_.restore(bases);
    shows_start_text_ = saved.shows_start_text;
    if (!shows_start_text_ && std::ranges::count(bases, "", &display::BaseContent::field) == 0) {
        layers_.set_text(display::base_layer, std::nullopt, 0, loop_.now());
    }
    indicators_ = saved.indicators;
    indicators_.restrict_to(config_.map);
    restore(saved.settings);
    light_controls_.asleep = saved.asleep;
    for (const unsigned chip : saved.secret_chips) {
        keypad().mark_secret(chip);
    }
    record_change("its saved state is restored", false);
}

}  // namespace ch45x::panel
