#pragma once

#include "panel/panel.hpp"

namespace ch45x::service {

/// Detects which properties of org.ch45x1.Panel have changed, and limits the rate of the signals.
class PanelChanges {
public:
    PanelChanges(loop::Loop& loop, const panel::Panel& panel, std::function<void(const Strings&)> announce);

    /// Call this whenever the panel may have changed.
    void check_soon();

private:
    struct Snapshot {
        display::Frame frame;
        display::Frame blinking;
        panel::State state;
        std::string problem;
        std::string hidden_reason;
        Strings warnings;
        display::Indicators indicators;
        display::LightControls light_controls;
        display::LightState light;
    };

    [[nodiscard]] Snapshot snapshot() const;
    void check();

    const panel::Panel& panel_;
    std::function<void(const Strings&)> announce_;
    Snapshot last_;
    Instant last_signal_at_;
    loop::Timer next_check_;
};

}  // namespace ch45x::service
