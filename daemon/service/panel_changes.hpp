#pragma once

#include "service/panel_rows.hpp"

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
        std::uint64_t top_serial;  ///< Identifies the write on the top layer; 0 if there is none.
    };

    [[nodiscard]] Snapshot snapshot() const;
    void check();

    const panel::Panel& panel_;
    std::function<void(const Strings&)> announce_;
    Snapshot last_;
    TopLayerRow top_layer_;
    Instant last_signal_at_;
    loop::Timer next_check_;
};

}  // namespace ch45x::service
