#pragma once

#include "panel/panel.hpp"

namespace ch45x::service {

/// Finds which properties of org.ch45x1.Panel have changed, no more often than is worth a signal.
class PanelChanges {
public:
    PanelChanges(loop::Loop& loop, const panel::Panel& panel, std::function<void(const Strings&)> announce);

    /// Something may have changed.
    void look_soon();

private:
    struct Appearance {
        display::Shown shown;
        display::Shown blinking;
        panel::State state;
        std::string problem;
        std::string hidden_by;
        Strings warnings;
        display::Look look;
        display::Switches switches;
        display::Light light;
    };

    [[nodiscard]] Appearance appearance() const;
    void look();

    const panel::Panel& panel_;
    std::function<void(const Strings&)> announce_;
    Appearance told_;
    Instant told_at_;
    loop::Timer next_look_;
};

}  // namespace ch45x::service
