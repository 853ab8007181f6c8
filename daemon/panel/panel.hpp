#pragma once

#include <deque>

#include "display/layers.hpp"
#include "loop/wall_alarm.hpp"
#include "panel/chips.hpp"
#include "panel/keys.hpp"
#include "panel/saved.hpp"

namespace ch45x::panel {

/// One panel on the event loop. Whatever changes it is checked first, and reaches the chips in the loop's
/// next turn, so that a burst of writes costs one trip down the wire.
class Panel {
public:
    /// Any of these may be left empty.
    struct Listeners {
        std::function<void(const keypad::Event&, Keys::Audience)> on_key;
        std::function<void(display::LayerId)> on_layer_removed;
        std::function<void()> on_change;  ///< Of anything that can be seen from outside.
        std::function<void()> on_unsaved;
    };

    /// Hears that a change is on the wire, or why not.
    using Done = std::function<void(const std::optional<Error>&)>;

    Panel(Host host, config::Panel config);

    /// Takes the chips, and shows the content on them.
    void start();

    /// Shows the stop text, and lets go of the chips. Until `start` the panel is offline for `reason`.
    void stop(std::string reason);

    /// Keeps the content. If `needs_other_chips`, the panel must be stopped first.
    void configure(config::Panel config);
    [[nodiscard]] bool needs_other_chips(const config::Panel& config) const;

    void write(display::LayerId layer, display::Content content);
    void set_digit(display::LayerId layer, unsigned position, std::string_view character);
    void clear(display::LayerId layer);

    display::LayerId open_layer(display::LayerTerms terms);
    void close_layer(display::LayerId layer);

    void set_brightness(unsigned percent);
    void set_led(const std::string& name, std::string_view state);
    void set_blinking(const std::vector<unsigned>& positions);
    void set_asleep(bool asleep);

    /// Calls `done` once every change so far is on the wire.
    void when_shown(Done done);

    /// Throws while the panel is stopped.
    Chips& chips();

    [[nodiscard]] Saved save() const;
    void restore(const Saved& saved);

    /// What the eye sees, leaving blinking, brightness and sleep aside.
    [[nodiscard]] display::Shown shown() const;
    [[nodiscard]] State state() const { return chips_ ? chips_->state() : State::Offline; }
    [[nodiscard]] std::string problem() const { return chips_ ? chips_->problem() : why_stopped_; }
    [[nodiscard]] Strings warnings() const;
    [[nodiscard]] std::map<std::string, std::uint64_t> counters() const;

    [[nodiscard]] const config::Panel& config() const { return config_; }
    [[nodiscard]] const display::Layers& layers() const { return layers_; }
    [[nodiscard]] const display::Look& look() const { return look_; }
    [[nodiscard]] bool asleep() const { return asleep_; }
    [[nodiscard]] bool running() const { return chips_.has_value(); }
    Keys& keys() { return keys_; }

    Listeners listeners;

private:
    [[nodiscard]] std::optional<display::Rendering> render_again(display::Content content) const;
    void keep_what_fits(display::Look look);
    void changed(bool worth_saving);
    void update();
    void send(const display::Shown& shown, const display::Look& look, bool last);
    void answer_waiters();
    void take_key(keypad::Change change);

    Host host_;
    config::Panel config_;
    display::Layers layers_;
    display::Look look_;
    display::Lighting lighting_;
    bool asleep_ = false;
    bool shows_start_text_ = false;
    Keys keys_;
    std::optional<Chips> chips_;
    std::string why_stopped_;

    loop::Deferred update_;
    loop::Timer next_change_;
    std::optional<loop::WallAlarm> next_tick_;
    std::uint64_t serial_ = 0;
    std::uint64_t writes_ = 0;
    std::deque<std::pair<std::uint64_t, Done>> waiters_;
};

}  // namespace ch45x::panel
