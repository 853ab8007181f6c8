#pragma once

#include <deque>

#include "config/panel.hpp"
#include "display/light/lit_crossings.hpp"
#include "panel/chips/chips.hpp"

namespace ch45x::panel {

/// Owns a panel's chips while it runs, sends frames to them, and notifies the callers that wait for a frame.
class Output {
public:
    /// Called when a change has been sent to the chips, or with the error that prevented it.
    using Done = std::function<void(const std::optional<Error>&)>;

    /// `config` must outlive this object, and its chips must not change while they are acquired.
    Output(Environment environment, const config::Panel& config, Chips::OnKey on_key,
           loop::Callback on_change);

    /// A chip that was in manual mode when it was released returns to it, unless its settings have changed.
    void acquire_chips();

    /// Leaves `final_frame` on the chips. Until `acquire_chips`, the panel is offline because of `reason`.
    void release_chips(std::string reason, const std::optional<display::LitCrossings>& final_frame = {},
                       unsigned percent = 0);

    /// Returns when it must be called again, if something blinks that the chips cannot blink by themselves.
    /// That blinking starts again in its lit phase if `is_new_content` and the blinking part has changed.
    std::optional<Instant> show(display::LitCrossings crossings, bool is_new_content,
                                const display::LightState& light, bool asleep, Instant now);

    /// Calls `done` when the next frame has been sent to the chips.
    void when_shown(Done done);

    [[nodiscard]] bool has_chips() const { return chips_ != nullptr; }

    /// Throws unless the chips are acquired.
    Chips& chips();

    /// Returns the crossings of the last `show`.
    [[nodiscard]] const display::LitCrossings& crossings() const { return crossings_; }

    /// Returns what the panel shows for these crossings, ignoring blinking, brightness and sleep.
    [[nodiscard]] display::Frame frame(const display::LitCrossings& crossings) const;

    /// Returns the part of `frame` that blinks.
    [[nodiscard]] display::Frame blinking(const display::LitCrossings& crossings) const;

    /// Returns why a part of the frame is not visible and how to fix that, or an empty string.
    [[nodiscard]] std::string hidden_reason() const;

    [[nodiscard]] State state() const;
    [[nodiscard]] std::string problem() const;
    [[nodiscard]] Strings warnings() const;

    /// Returns one report for each `[[chip]]`.
    [[nodiscard]] std::vector<ChipReport> reports() const;

private:
    void answer_waiters();

    Environment environment_;
    const config::Panel& config_;
    Chips::OnKey on_key_;
    loop::Callback on_change_;

    std::unique_ptr<Chips> chips_;
    std::string offline_reason_;
    Chips::ManualStates manual_states_;

    display::LitCrossings crossings_;
    Instant blink_start_;
    std::uint64_t serial_ = 0;
    std::deque<std::pair<std::uint64_t, Done>> waiters_;
};

}  // namespace ch45x::panel
