#pragma once

#include <deque>

#include "config/panel.hpp"
#include "display/light/lit_crossings.hpp"
#include "panel/chips/chips.hpp"

namespace ch45x::panel {

/// A panel's hold on its chips, and the callers who wait for a picture to be on the wire.
class Output {
public:
    /// Hears that a change is on the wire, or why not.
    using Done = std::function<void(const std::optional<Error>&)>;

    /// `config` must outlive this, and keep its chips while they are held.
    Output(Host host, const config::Panel& config, Chips::OnKey on_key, loop::Callback on_change);

    /// Chips that followed chip commands when they were let go, and are unchanged, do so again.
    void acquire_chips();

    /// Until they are taken again, the panel is offline for `reason`. They are left showing `farewell`.
    void release_chips(std::string reason, const std::optional<display::LitCrossings>& farewell = {},
                       unsigned percent = 0);

    /// Gives the time at which something that no chip can blink has to be shown again.
    std::optional<Instant> show(display::LitCrossings lighting, const display::LightState& light, bool asleep,
                                Instant now);

    /// Calls `done` once the next picture is on the wire.
    void when_shown(Done done);

    [[nodiscard]] bool has_chips() const { return chips_ != nullptr; }

    /// Throws unless they are held.
    Chips& chips();

    /// What the eye sees, leaving blinking, brightness and sleep aside.
    [[nodiscard]] display::Frame frame() const;

    /// The part of that which blinks.
    [[nodiscard]] display::Frame blinking() const;

    /// Why some of the picture cannot be seen, and the cure; otherwise empty.
    [[nodiscard]] std::string hidden_by() const;

    [[nodiscard]] State state() const;
    [[nodiscard]] std::string problem() const;
    [[nodiscard]] Strings warnings() const;

    /// One for each `[[chip]]`.
    [[nodiscard]] std::vector<ChipReport> reports() const;

private:
    void answer_waiters();

    Host host_;
    const config::Panel& config_;
    Chips::OnKey on_key_;
    loop::Callback on_change_;

    std::unique_ptr<Chips> chips_;
    std::string why_not_held_;
    Chips::ManualStates manual_;

    display::LitCrossings lighting_;
    std::uint64_t serial_ = 0;
    std::deque<std::pair<std::uint64_t, Done>> waiters_;
};

}  // namespace ch45x::panel
