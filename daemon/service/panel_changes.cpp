#include "service/panel_changes.hpp"

namespace ch45x::service {
namespace {

// A signal for every write of a flood would cost the bus more than the writes do.
constexpr auto least_between_signals = 20ms;

}  // namespace

PanelChanges::PanelChanges(loop::Loop& loop, const panel::Panel& panel,
                           std::function<void(const Strings&)> announce)
    : panel_(panel),
      announce_(std::move(announce)),
      told_(appearance()),
      next_look_(loop, [this] { look(); }) {}

PanelChanges::Appearance PanelChanges::appearance() const {
    const panel::Output& output = panel_.output();
    return {output.shown(),    output.blinking(), output.state(),    output.problem(), output.hidden_by(),
            panel_.warnings(), panel_.look(),     panel_.switches(), panel_.light()};
}

void PanelChanges::look_soon() {
    if (next_look_.running()) {
        return;
    }
    if (const Instant due = told_at_ + least_between_signals; due > loop::now()) {
        next_look_.set(due);
    } else {
        look();
    }
}

void PanelChanges::look() {
    const Appearance old = std::exchange(told_, appearance());
    Strings names;
    for (const auto& [name, same] : std::initializer_list<std::pair<const char*, bool>>{
             {"Frame", old.shown.frame == told_.shown.frame},
             {"Colon", old.shown.colons.empty() == told_.shown.colons.empty()},
             {"Colons",
              old.shown.colons == told_.shown.colons && old.blinking.colons == told_.blinking.colons},
             {"BlinkingSegments", old.blinking.frame == told_.blinking.frame},
             {"HiddenBy", old.hidden_by == told_.hidden_by},
             {"State", old.state == told_.state},
             {"Problem", old.problem == told_.problem},
             {"Warnings", old.warnings == told_.warnings},
             {"Brightness", old.switches.brightness == told_.switches.brightness},
             {"On", old.switches.on == told_.switches.on},
             {"Light", old.light.seen() == told_.light.seen()},
             {"DarkBecause", old.light.dark == told_.light.dark},
             {"Blinking", old.look.blinking == told_.look.blinking},
             {"Leds", old.look.leds == told_.look.leds},
             {"Asleep", old.switches.asleep == told_.switches.asleep}}) {
        if (!same) {
            names.emplace_back(name);
        }
    }
    if (!names.empty()) {
        told_at_ = loop::now();
        announce_(names);
    }
}

}  // namespace ch45x::service
