#pragma once

#include "display/layers/layers.hpp"
#include "panel/content_waiters.hpp"
#include "panel/key_dispatcher.hpp"
#include "panel/output.hpp"
#include "panel/state/saved_state.hpp"

namespace ch45x::panel {

/// One panel on the event loop. A call that throws changes nothing. A change is sent to the chips in the next
/// iteration of the loop, so a burst of writes is sent only once.
class Panel {
public:
    /// Each callback may be empty.
    struct Listeners {
        KeyDispatcher::OnKey on_key;
        loop::Callback on_change;         ///< The content, the layers or the health may have changed.
        loop::Callback on_keypad_change;  ///< The key layout changed, or a trial took or returned the keypad.
        loop::Callback on_fields_change;  ///< The set of fields may have changed.
        loop::Callback on_needs_saving;
    };

    Panel(Environment environment, config::Panel config);

    /// Opens the chips and shows the content. After a failure, it retries until it succeeds.
    void start();

    /// Shows the stop text and releases the chips. Until `start`, the panel is offline because of `reason`.
    void stop(std::string reason);

    /// Stops the panel, so that a trial can use its chips and keypad.
    void lend_to_trial();

    /// Keeps all state that fits the new configuration. If the chips differ, stop the panel first.
    void configure(config::Panel config);

    /// Calls `done` when the content has been sent to the chips or, for an awaited write, when it has ended.
    void write(display::Write write, const Caller& caller = {}, Output::Done done = nullptr);
    display::LayerId open_layer(const display::LayerOptions& options, const Caller& caller);

    void set_brightness(unsigned percent);
    void adjust_brightness(std::int32_t change);
    void set_led(const std::string& name, display::LedState state);
    void set_blinking(const std::vector<unsigned>& positions);
    void set_asleep(bool asleep);
    void set_on(bool on);

    /// Calls `done` when every change so far has been sent to the chips.
    void when_shown(Output::Done done);

    /// `index` counts every chip, including each chip of a chain.
    Byte read_chip(unsigned index, std::string_view what, const Caller& caller = {});

    /// Removes everything that is tied to a connection that has left the bus.
    void remove_client(const std::string& connection);

    /// Call this when the wall clock or the time zone has changed.
    void redraw() { update_soon_.schedule(); }

    [[nodiscard]] SavedState saved_state() const;
    void restore(const SavedState& saved);
    [[nodiscard]] RememberedSettings remembered_settings() const;
    void restore(const RememberedSettings& remembered);

    /// `warning` says why the settings cannot be saved. An empty string clears it.
    void set_disk_warning(std::string warning);

    [[nodiscard]] Instant now() const { return environment_.loop.now(); }
    [[nodiscard]] const config::Panel& config() const { return config_; }
    [[nodiscard]] const display::Layers& layers() const { return layers_; }
    [[nodiscard]] const display::Indicators& indicators() const { return indicators_; }
    [[nodiscard]] const display::LightControls& light_controls() const { return light_controls_; }
    [[nodiscard]] const display::LightState& light() const { return light_; }
    [[nodiscard]] const Output& output() const { return output_; }
    [[nodiscard]] Strings warnings() const;
    [[nodiscard]] std::map<std::string, std::uint64_t> counters() const;

    /// Throws while the panel is stopped.
    Chips& chips() { return output_.chips(); }
    keypad::KeyRouter& keypad() { return keys_.router(); }

    Listeners listeners;

private:
    void handle_key(const keypad::KeyChange& change);
    void show_echo();
    void show_start_text();

    /// Restarts the `dark_after_ms` timeout.
    void note_activity();

    [[nodiscard]] Moment moment() const;
    void record_change(std::string_view what, bool needs_saving);
    void update();
    void update_and_flush();
    void draw();

    Environment environment_;
    config::Panel config_;
    display::Layers layers_{config_.geometry};
    display::Indicators indicators_;
    display::LightControls light_controls_{.brightness = config_.brightness, .last_activity = now()};
    display::LightState light_{config_.brightness};  ///< The state at the last `draw`.
    std::string disk_warning_;
    bool shows_start_text_ = true;  ///< True until a client writes the base layer.
    std::uint64_t writes_ = 0;

    KeyDispatcher keys_;
    Output output_;
    ContentWaiters waiters_;
    bool started_ = false;
    bool update_failed_ = false;
    loop::Deferred update_soon_;
    loop::Timer update_timer_;
};

}  // namespace ch45x::panel
