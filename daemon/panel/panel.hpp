#pragma once

#include "display/layers/layers.hpp"
#include "panel/content_waiters.hpp"
#include "panel/key_dispatcher.hpp"
#include "panel/output.hpp"
#include "panel/state/saved_state.hpp"

namespace ch45x::panel {

/// One panel on the event loop. A call that throws has changed nothing. A change reaches the chips in the
/// loop's next turn, so that a burst of writes costs one trip down the wire.
class Panel {
public:
    /// Any of these may be left empty.
    struct Listeners {
        KeyDispatcher::OnKey on_key;
        loop::Callback on_change;  ///< Of what it shows, its layers or its health, perhaps.
        loop::Callback on_keypad;  ///< The keypad has another layout, or has been lent or given back.
        loop::Callback on_fields;  ///< There may be other fields.
        loop::Callback on_unsaved;
    };

    Panel(Host host, config::Panel config);

    /// Takes the chips, and shows the content on them. If that fails, it is tried again until it works.
    void start();

    /// Shows the stop text, and lets go of the chips. Until `start` the panel is offline for `reason`.
    void stop(std::string reason);

    /// Stops, so that a trial can have the chips and the keypad.
    void lend();

    /// Keeps all that the new file leaves possible. With other chips, the panel must be stopped first.
    void configure(config::Panel config);

    /// `done` hears when it is on the wire, or if it is awaited when it has ended.
    void write(display::Write write, const Caller& caller = {}, Output::Done done = nullptr);
    display::LayerId open_layer(const display::LayerOptions& terms, const Caller& caller);

    void set_brightness(unsigned percent);
    void adjust_brightness(std::int32_t change);
    void set_led(const std::string& name, display::LedState state);
    void set_blinking(const std::vector<unsigned>& positions);
    void set_asleep(bool asleep);
    void set_on(bool on);

    /// Calls `done` once every change so far is on the wire.
    void when_shown(Output::Done done);

    /// `index` counts every chip, those of a chain too.
    Byte read_chip(unsigned index, std::string_view what, const Caller& caller = {});

    /// Drops what was tied to a connection that has left the bus.
    void remove_client(const std::string& connection);

    /// For when the time of day has changed under it.
    void redraw() { update_soon_.schedule(); }

    [[nodiscard]] SavedState save() const;
    void restore(const SavedState& saved);
    [[nodiscard]] RememberedSettings remembered() const;
    void restore(const RememberedSettings& remembered);

    /// Why it cannot remember; empty if it can.
    void set_disk_warning(std::string warning);

    [[nodiscard]] Instant now() const { return loop_.now(); }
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
    KeyDispatcher::Listeners key_listeners();
    void take_key(const keypad::KeyChange& change);
    void show_echo();
    void show_start_text();
    void touch();

    [[nodiscard]] Moment moment() const;
    void changed(std::string_view what, bool worth_saving);
    void update();
    void update_and_flush();
    void draw();

    loop::Loop& loop_;
    config::Panel config_;
    display::Layers layers_{config_.geometry};
    display::Indicators indicators_;
    display::LightControls light_controls_{.brightness = config_.brightness, .touched = loop_.now()};
    display::LightState light_{config_.brightness};  ///< As last drawn.
    std::string disk_warning_;
    bool shows_start_text_ = true;  ///< Nobody has written the base layer.
    std::uint64_t writes_ = 0;

    KeyDispatcher keys_;
    Output output_;
    ContentWaiters waiters_;
    TimeSync* time_sync_;
    bool started_ = false;
    bool failing_ = false;
    loop::Deferred update_soon_;
    loop::Timer update_later_;
};

}  // namespace ch45x::panel
