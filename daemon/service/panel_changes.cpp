#include "service/panel_changes.hpp"

namespace ch45x::service {
namespace {

// During a flood, a signal for every write would load the bus more than the writes do.
constexpr auto signal_interval = 20ms;

}  // namespace

PanelChanges::PanelChanges(loop::Loop& loop, const panel::Panel& panel,
                           std::function<void(const Strings&)> announce)
    : panel_(panel),
      announce_(std::move(announce)),
      last_(snapshot()),
      top_layer_(top_layer_row(panel)),
      next_check_(loop, [this] { check(); }) {}

PanelChanges::Snapshot PanelChanges::snapshot() const {
    const panel::Output& output = panel_.output();
    const display::Layer* top = panel_.layers().top();
    return {output.frame(output.crossings()),
            output.blinking(output.crossings()),
            output.state(),
            output.problem(),
            output.hidden_reason(),
            panel_.warnings(),
            panel_.indicators(),
            panel_.light_controls(),
            panel_.light(),
            top != nullptr ? top->entry->serial : 0};
}

void PanelChanges::check_soon() {
    if (next_check_.running()) {
        return;
    }
    if (const Instant due = last_signal_at_ + signal_interval; due > loop::now()) {
        next_check_.set(due);
    } else {
        check();
    }
}

void PanelChanges::check() {
    const Snapshot old = std::exchange(last_, snapshot());
    // A client may have read a frame in the dark that was never drawn, and so differs from both snapshots.
    const bool relit = old.light.is_dark() && !last_.light.is_dark();
    // The text of a long animation is too costly to build for each of its frames.
    const TopLayerRow old_top_layer =
        old.top_serial == last_.top_serial ? top_layer_ : std::exchange(top_layer_, top_layer_row(panel_));
    Strings names;
    for (const auto& [name, same] : std::initializer_list<std::pair<const char*, bool>>{
             {"Frame", old.frame.segments == last_.frame.segments && !relit},
             {"Colon", old.frame.colons.empty() == last_.frame.colons.empty()},
             {"Colons",
              old.frame.colons == last_.frame.colons && old.blinking.colons == last_.blinking.colons},
             {"BlinkingSegments", old.blinking.segments == last_.blinking.segments},
             {"HiddenBy", old.hidden_reason == last_.hidden_reason},
             {"State", old.state == last_.state},
             {"Problem", old.problem == last_.problem},
             {"Warnings", old.warnings == last_.warnings},
             {"Brightness", old.light_controls.brightness == last_.light_controls.brightness},
             {"On", old.light_controls.on == last_.light_controls.on},
             {"Light", old.light.effective_percent() == last_.light.effective_percent()},
             {"DarkBecause", old.light.dark == last_.light.dark},
             {"Blinking", old.indicators.blinking == last_.indicators.blinking},
             {"Leds", old.indicators.leds == last_.indicators.leds},
             {"TopLayer", old_top_layer == top_layer_},
             {"Asleep", old.light_controls.asleep == last_.light_controls.asleep}}) {
        if (!same) {
            names.emplace_back(name);
        }
    }
    if (!names.empty()) {
        last_signal_at_ = loop::now();
        announce_(names);
    }
}

}  // namespace ch45x::service
