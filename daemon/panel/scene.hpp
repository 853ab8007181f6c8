#pragma once

#include "config/panel.hpp"
#include "display/layers/layers.hpp"
#include "display/light/leds.hpp"

namespace ch45x::panel {

/// Everything that a panel shows: its layers, LEDs, blinking positions and light. It combines them for a
/// given time, and has no timers and no chips.
class Scene {
public:
    struct Rendering {
        display::LitCrossings crossings;
        std::optional<Instant> until;  ///< When the content changes next by itself.
        bool awaits_sync = false;
    };

    /// `config` must outlive this object.
    Scene(const config::Panel& config, Instant now);

    /// Ends what has expired, starts queued messages and turns, and updates the light. Call this after every
    /// change, and at `next_event` and `Layers::next_turn`. Returns true if a layer expired.
    bool advance(Moment now);

    /// Returns when a layer or an LED expires, or the light changes.
    [[nodiscard]] std::optional<Instant> next_event() const;

    [[nodiscard]] Rendering render(Moment now) const;

    /// These two describe the last `advance`. `has_new_content` is true if it found other content showing
    /// than the one before it; a tick or a scroll step is not new content.
    [[nodiscard]] const display::LightState& light() const { return light_; }
    [[nodiscard]] bool has_new_content() const { return has_new_content_; }

    [[nodiscard]] display::Indicators indicators() const { return {blinking, leds.current()}; }

    /// Removes the LEDs and blinking positions that the panel does not have.
    void restrict_indicators();

    display::Layers layers;
    display::Leds leds;
    Positions blinking;
    display::LightControls controls;

private:
    const config::Panel& config_;
    display::LightState light_;
    std::uint64_t last_activity_count_ = 0;
    std::vector<std::uint64_t> showing_serials_;
    bool has_new_content_ = false;
};

}  // namespace ch45x::panel
