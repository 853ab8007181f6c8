#pragma once

#include "display/layers/visible_text.hpp"
#include "panel/content_waiters.hpp"
#include "panel/key_dispatcher.hpp"
#include "panel/output.hpp"
#include "panel/scene.hpp"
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

    /// Does what `Panel.Show` does: a `write`, or a clear of several layers.
    void show(ContentKind kind, const RawValue& value, const Flags& flags, const Caller& caller,
              Output::Done done = nullptr);
    display::LayerId open_layer(const display::LayerOptions& options, const Caller& caller);

    void set_brightness(unsigned percent);
    void adjust_brightness(std::int32_t change);
    void step_brightness(std::int32_t steps);

    /// The flags are declared in `led_flags.hpp`.
    void set_led(const std::string& name, LedState state, const Flags& flags = {}, const Caller& caller = {});
    void set_blinking(const std::vector<unsigned>& positions);
    void set_asleep(bool asleep);
    void set_on(bool on);

    /// While the system is suspended, the panel is dark and its chips sleep. They do so when this returns.
    void set_suspended(bool suspended);

    /// Calls `done` when every change so far has been sent to the chips.
    void when_shown(Output::Done done);

    /// `index` counts every chip, including each chip of a chain.
    Byte read_chip(unsigned index, std::string_view what, const Caller& caller = {});

    /// Removes everything that is tied to a connection that has left the bus.
    void remove_client(const std::string& connection);

    /// Call this when the wall clock or the time zone has changed.
    void redraw();

    [[nodiscard]] SavedState saved_state() const;
    void restore(const SavedState& saved);
    [[nodiscard]] RememberedSettings remembered_settings() const;
    void restore(const RememberedSettings& remembered);

    /// `warning` says why the settings cannot be saved. An empty string clears it.
    void set_disk_warning(std::string warning);

    [[nodiscard]] Instant now() const { return environment_.loop.now(); }
    [[nodiscard]] const config::Panel& config() const { return config_; }
    [[nodiscard]] const display::Layers& layers() const { return scene_.layers; }
    [[nodiscard]] display::Indicators indicators() const { return scene_.indicators(); }
    [[nodiscard]] const display::LightControls& light_controls() const { return scene_.controls; }
    [[nodiscard]] const display::LightState& light() const { return scene_.light(); }
    [[nodiscard]] const Output& output() const { return output_; }
    [[nodiscard]] Strings warnings() const;
    [[nodiscard]] std::map<std::string, std::uint64_t> counters() const;

    /// Returns what the panel shows, ignoring blinking and the light, and the part of it that blinks.
    [[nodiscard]] display::Frame frame() const { return output_.frame(crossings()); }
    [[nodiscard]] display::Frame blinking_frame() const { return output_.blinking(crossings()); }

    /// See `display::match_text`. A panel that is dark or offline shows nothing.
    [[nodiscard]] display::TextMatch match_text(std::string_view text, const std::string& field) const;

    /// Throws while the panel is stopped.
    Chips& chips() { return output_.chips(); }
    keypad::KeyRouter& keypad() { return keys_.router(); }

    Listeners listeners;

private:
    void set_paused(bool paused, Flags flags, const Caller& caller);
    void clear(const display::Selection& selection, const Caller& caller);
    void handle_key(const keypad::KeyChange& change);
    /// `show_echo` also lights the panel.
    void show_echo();
    void update_echo();
    void show_start_text();
    void end_start_text();
    [[nodiscard]] display::LitCrossings crossings() const;

    /// Restarts the `dark_after_ms` timeout.
    void note_activity();

    [[nodiscard]] Moment moment() const;
    void record_change(std::string_view what, bool needs_saving);
    /// Only a redraw that a timer started is charged to the budget. `CallQueue` limits what clients can
    /// cause.
    enum class Trigger { Change, Timer };
    void update(Trigger trigger = Trigger::Change);
    void update_and_flush();
    void draw(Trigger trigger);

    Environment environment_;
    config::Panel config_;
    Scene scene_{config_, now()};
    std::string disk_warning_;
    bool shows_start_text_ = true;  ///< True until a client writes the base layer, or `start_ms` has passed.
    std::uint64_t writes_ = 0;

    KeyDispatcher keys_;
    Output output_;
    ContentWaiters waiters_;
    bool started_ = false;
    bool update_failed_ = false;
    loop::Deferred update_soon_;
    loop::Timer update_timer_;
    loop::Timer start_text_timer_;
    Instant
        earliest_animation_;  ///< The redraw budget allows no scroll step, tick, turn or blink before this.
};

}  // namespace ch45x::panel
