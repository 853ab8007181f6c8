#include "panel/panel.hpp"

#include <algorithm>

#include "chip/brightness_steps.hpp"
#include "common/protocol/led_flags.hpp"
#include "common/system/log.hpp"

namespace ch45x::panel {
namespace {

// An exception from a listener is only logged, so that it cannot interrupt a change halfway.
template <typename Listener, typename... Args>
void notify(const Listener& listener, const Args&... args) {
    try {
        if (listener) {
            listener(args...);
        }
    } catch (const std::exception& error) {
        log::error(error.what());
    }
}

}  // namespace

Panel::Panel(Environment environment, config::Panel config)
    : environment_(environment),
      config_(std::move(config)),
      keys_(environment.loop, config_.name,
            {.on_key = [this](const auto&... event) { notify(listeners.on_key, event...); },
             .on_echo = [this] { show_echo(); },
             .on_warning = [this] { notify(listeners.on_change); }}),
      output_(environment, config_, std::bind_front(&Panel::handle_key, this),
              [this] { notify(listeners.on_change); }),
      update_soon_(environment.loop, [this] { update(); }),
      update_timer_(environment.loop, [this] { update(Trigger::Timer); }),
      start_text_timer_(environment.loop, [this] { end_start_text(); }) {
    keys_.configure(config_.keys, config_.geometry);
    show_start_text();
    scene_.layers.set_idle(config_.idle, now());
}

void Panel::start() {
    if (std::exchange(started_, true)) {
        return;
    }
    if (keypad().lent()) {
        keypad().set_lent(false);
        notify(listeners.on_keypad_change);
    }
    log::debug(fmt::format("{}: starts", config_.name), {config_.name});
    update_and_flush();
}

void Panel::stop(std::string reason) {
    log::debug(fmt::format("{}: stops, since {}", config_.name, reason), {config_.name});
    started_ = false;
    // Writes that were already accepted are sent before the stop text.
    update_and_flush();
    const display::RenderedFrame final_frame =
        display::Drawing(display::Text{config_.stop_text}, config_.geometry, {}).at({});
    // No key can light the panel after this, so sleep and `dark_after_ms` are ignored.
    const display::LightState light =
        display::light_at({scene_.controls.brightness, scene_.controls.on}, {config_.light.nights}, moment());
    output_.release_chips(std::move(reason), display::lit_crossings(config_.map, final_frame.frame, {}),
                          light.effective_percent());
    keypad().release_all(now());
}

void Panel::lend_to_trial() {
    stop("`ch45xctl setup` is using its chips; finish the setup first");
    keypad().set_lent(true);
    notify(listeners.on_keypad_change);
}

void Panel::configure(config::Panel config) {
    const config::Panel old = std::exchange(config_, std::move(config));
    if (config_.geometry != old.geometry) {
        for (const std::string& reason : scene_.layers.set_geometry(config_.geometry)) {
            log::warning(
                fmt::format("{}: a layer's content no longer fits, and is dropped: {}", config_.name, reason),
                {config_.name});
        }
        notify(listeners.on_fields_change);
    }
    if (config_.start_text != old.start_text || config_.start_duration != old.start_duration) {
        show_start_text();
    }
    if (config_.idle != old.idle || config_.geometry != old.geometry) {
        scene_.layers.set_idle(config_.idle, now());
    }
    if (config_.brightness != old.brightness) {
        scene_.controls.brightness = config_.brightness;
    }
    if (config_.light.dark_after != old.light.dark_after) {
        note_activity();
    }
    scene_.restrict_indicators();
    if (output_.has_chips()) {
        chips().set_periods(config_.refresh, config_.poll);
    }
    keys_.configure(config_.keys, config_.geometry);
    if (config_.geometry != old.geometry) {
        update_echo();
    }
    if (config_.keys != old.keys) {
        notify(listeners.on_keypad_change);
    }
    if (config_ != old) {
        record_change("its file has changed", true);
    }
    update();
}

void Panel::write(display::Write write, const Caller& caller, Output::Done done) {
    const bool wakes = !std::holds_alternative<display::Clear>(write.change);
    const bool awaited = write.awaited;
    const Moment now = moment();
    const display::LayerId id = scene_.layers.write(std::move(write), caller, now);
    const display::Layer& layer = scene_.layers.all().at(id);
    waiters_.update(scene_.layers.all(), now.steady, output_);
    if (done && awaited) {
        waiters_.add(scene_.layers.all(), id, std::move(done));
    } else if (done) {
        output_.when_shown(std::move(done));
    }
    shows_start_text_ = shows_start_text_ && id != display::base_layer;
    writes_ += wakes ? 1 : 0;
    record_change(
        fmt::format("the layer \"{}\" is {}", printed_name(layer.identity), wakes ? "written" : "cleared"),
        layer.is<display::BaseLayer>());
    if (wakes && scene_.controls.asleep) {
        set_asleep(false);
    }
}

void Panel::show(ContentKind kind, const RawValue& value, const Flags& flags, const Caller& caller,
                 Output::Done done) {
    if (controls_timer(kind)) {
        set_paused(kind == ContentKind::Pause, flags, caller);
    } else if (const std::optional<display::Selection> selection = display::parse_selection(flags)) {
        clear(*selection, caller);
    } else {
        write(display::parse_write(kind, value, flags, caller), caller, std::move(done));
        return;
    }
    waiters_.update(scene_.layers.all(), now(), output_);
    if (done) {
        output_.when_shown(std::move(done));
    }
}

void Panel::set_paused(bool paused, Flags flags, const Caller& caller) {
    const display::Layer& layer = scene_.layers.all().at(
        scene_.layers.set_paused(display::take_layer_options(flags, caller), paused, caller, now()));
    record_change(fmt::format("the timer on the layer \"{}\" {}", printed_name(layer.identity),
                              paused ? "is paused" : "runs"),
                  layer.is<display::BaseLayer>());
}

void Panel::clear(const display::Selection& selection, const Caller& caller) {
    scene_.layers.clear(selection, caller);
    shows_start_text_ = shows_start_text_ && scene_.layers.all().at(display::base_layer).entry;
    record_change("several layers are cleared", true);
}

display::LayerId Panel::open_layer(const display::LayerOptions& options, const Caller& caller) {
    const display::LayerId layer = scene_.layers.open(options, caller, now());
    record_change(fmt::format("the layer \"{}\" is open", printed_name(options.identity)), false);
    return layer;
}

void Panel::set_brightness(unsigned percent) {
    if (percent > 100) {
        throw Error(Cause::InvalidArgument, "the brightness cannot be {}; use 0 to 100", percent);
    }
    scene_.controls.brightness = percent;
    record_change(fmt::format("the brightness is {}", percent), true);
}

void Panel::adjust_brightness(std::int32_t change) {
    set_brightness(static_cast<unsigned>(
        std::clamp<std::int64_t>(std::int64_t{scene_.controls.brightness} + change, 0, 100)));
}

void Panel::step_brightness(std::int32_t steps) {
    set_brightness(chip::step_brightness(config_.chips, scene_.controls.brightness, steps));
}

void Panel::set_led(const std::string& name, LedState state, const Flags& flags, const Caller& caller) {
    display::check_led(config_.map, name);
    const std::optional<std::chrono::milliseconds> lifetime = flags[led_flag::lifetime];
    const bool tied = flags.has(led_flag::tied);
    if (lifetime || tied) {
        scene_.leds.set_temporarily(name, {state, lifetime ? std::optional(now() + *lifetime) : std::nullopt,
                                           tied ? std::optional(caller.connection) : std::nullopt});
    } else if (scene_.leds.set(name, state)) {
        note_activity();
    }
    record_change(fmt::format("the LED {} is set to {}", name, name_of(state, led_states)),
                  !lifetime && !tied);
}

void Panel::set_blinking(const std::vector<unsigned>& positions) {
    for (const unsigned position : positions) {
        config_.geometry.check_position(position);
    }
    scene_.blinking = {positions.begin(), positions.end()};
    record_change(fmt::format("{} positions blink", scene_.blinking.size()), true);
}

void Panel::set_asleep(bool asleep) {
    scene_.controls.asleep = asleep;
    if (!asleep) {
        note_activity();
    }
    record_change(asleep ? "it sleeps" : "it is awake", true);
}

void Panel::set_on(bool on) {
    scene_.controls.on = on;
    if (on) {
        note_activity();
    }
    record_change(on ? "it is on" : "it is off", true);
}

void Panel::set_suspended(bool suspended) {
    if (std::exchange(scene_.controls.suspended, suspended) != suspended) {
        scene_.layers.invalidate_clocks();
        update_and_flush();
    }
}

void Panel::note_activity() {
    scene_.controls.last_activity = now();
    const auto is_lifted_by_keys = [](const display::Night& night) { return night.wake != 0ms; };
    if (config_.light.dark_after != 0ms || std::ranges::any_of(config_.light.nights, is_lifted_by_keys)) {
        update_soon_.schedule();
    }
}

void Panel::when_shown(Output::Done done) {
    output_.when_shown(std::move(done));
    update_soon_.schedule();
}

Byte Panel::read_chip(unsigned index, std::string_view what, const Caller& caller) {
    return chips().read(index, what,
                        [&](unsigned chip) { keypad().check_key_read(chip, caller.connection); });
}

void Panel::remove_client(const std::string& connection) {
    keypad().remove_client(connection);
    if (scene_.leds.remove_client(connection)) {
        record_change(fmt::format("{} disconnected, so its LED states are removed", connection), false);
    }
    if (scene_.layers.remove_client(connection)) {
        record_change(fmt::format("{} disconnected, so its layers are removed", connection), false);
    }
}

void Panel::redraw() {
    scene_.layers.invalidate_clocks();
    update_soon_.schedule();
}

RememberedSettings Panel::remembered_settings() const {
    return {scene_.controls.brightness, config_.brightness, scene_.controls.on};
}

void Panel::restore(const RememberedSettings& remembered) {
    // If the panel file's brightness was edited after the save, the new value wins.
    const bool edited = remembered.file_brightness != config_.brightness;
    scene_.controls.brightness = edited ? config_.brightness : remembered.brightness;
    scene_.controls.on = remembered.on;
    update_soon_.schedule();
}

SavedState Panel::saved_state() const {
    return {scene_.layers.bases(), shows_start_text_,      {scene_.blinking, scene_.leds.lasting()},
            remembered_settings(), scene_.controls.asleep, keys_.router().secret_chips()};
}

void Panel::restore(const SavedState& saved) {
    // The start text comes from the current panel file, not from the saved state.
    std::vector<display::BaseContent> bases = saved.bases;
    std::erase_if(bases, [&](const auto& base) { return saved.shows_start_text && base.field.empty(); });
    scene_.layers.restore(bases);
    shows_start_text_ = saved.shows_start_text;
    if (!shows_start_text_ && std::ranges::count(bases, "", &display::BaseContent::field) == 0) {
        scene_.layers.set_start_text("", now());
    }
    scene_.blinking = saved.indicators.blinking;
    for (const auto& [name, state] : saved.indicators.leds) {
        scene_.leds.set(name, state);
    }
    scene_.restrict_indicators();
    restore(saved.settings);
    scene_.controls.asleep = saved.asleep;
    for (const unsigned chip : saved.secret_chips) {
        keypad().mark_secret(chip);
    }
    record_change("its saved state is restored", false);
}

void Panel::handle_key(const keypad::KeyChange& change) {
    const std::set<unsigned> secret_before = keypad().secret_chips();
    keypad().take(change, now());
    if (keypad().secret_chips() != secret_before) {
        notify(listeners.on_needs_saving);
    }
    if (secret_before.contains(change.chip)) {
        chips().clear_first_key_code(change.chip);
    }
    if (!change.lost) {
        scene_.controls.last_key = now();
        note_activity();
    }
    // A release also needs an update, because the chips sleep only when every key is up.
    if (scene_.controls.asleep) {
        set_asleep(!change.down);
    }
}

void Panel::show_echo() {
    update_echo();
    if (scene_.layers.all().at(display::echo_layer).entry) {
        scene_.controls.asleep ? set_asleep(false) : note_activity();
    }
}

void Panel::update_echo() {
    const std::optional<keypad::Dialog>& dialog = keypad().dialog();
    if (dialog) {
        scene_.layers.set_echo(dialog->echo(now()), dialog->field(), dialog->user(), now());
    } else {
        scene_.layers.set_echo(std::nullopt, "", 0, now());
    }
    update_soon_.schedule();
}

void Panel::show_start_text() {
    if (shows_start_text_) {
        scene_.layers.set_start_text(config_.start_text, now());
        const bool ends = !config_.start_text.empty() && config_.start_duration != 0ms;
        start_text_timer_.set_or_stop(ends ? std::optional(now() + config_.start_duration) : std::nullopt);
    }
}

void Panel::end_start_text() {
    if (std::exchange(shows_start_text_, false)) {
        scene_.layers.set_start_text("", now());
        record_change("the start text has ended", true);
    }
}

// A dark panel is not redrawn for a tick or a scroll step, so its frame is computed when someone asks.
display::LitCrossings Panel::crossings() const {
    return light().is_dark() ? scene_.render(moment()).crossings : output_.crossings();
}

display::TextMatch Panel::match_text(std::string_view text, const std::string& field) const {
    const bool is_lit = !light().is_dark() && output_.state() != State::Offline;
    const bool shows_layers = is_lit && output_.hidden_reason().empty();
    return display::match_text(text, field, config_.geometry,
                               is_lit ? frame() : display::Frame{Bytes(config_.geometry.positions())},
                               shows_layers ? layers().showing() : display::LayerList(), moment());
}

Moment Panel::moment() const {
    Moment now = environment_.loop.moment();
    now.synchronised = environment_.time_sync == nullptr || environment_.time_sync->is_synchronised();
    return now;
}

void Panel::record_change(std::string_view what, bool needs_saving) {
    log::debug(fmt::format("{}: {}", config_.name, what), {config_.name});
    update_soon_.schedule();
    if (needs_saving) {
        notify(listeners.on_needs_saving);
    }
}

// Rendering cannot fail, but a system call or an allocation can. The panel then goes offline, which answers
// the waiting callers, until a retry succeeds.
void Panel::update(Trigger trigger) {
    update_soon_.stop();
    try {
        if (started_ && !output_.has_chips()) {
            output_.acquire_chips();
        }
        draw(trigger);
        if (std::exchange(update_failed_, false)) {
            log::info(fmt::format("{} is back", config_.name), {config_.name, "", log::online_id});
        }
    } catch (const std::exception& error) {
        if (!std::exchange(update_failed_, true)) {
            log::error(fmt::format("{} is offline: {}", config_.name, error.what()),
                       {config_.name, "", log::offline_id});
        }
        update_timer_.set_in(loop::retry_period);
        output_.release_chips(error.what());
        keypad().release_all(now());
    }
}

void Panel::update_and_flush() {
    update();
    if (output_.has_chips()) {
        chips().flush();
    }
}

void Panel::draw(Trigger trigger) {
    const bool is_charged = trigger == Trigger::Timer && environment_.redraw_budget != nullptr;
    const auto stopwatch = [&] { return is_charged ? processor_time() : 0ns; };
    const std::chrono::nanoseconds started = stopwatch();
    const Moment now = moment();
    if (scene_.advance(now)) {
        log::debug(fmt::format("{}: a layer's time is up", config_.name), {config_.name});
    }
    waiters_.update(scene_.layers.all(), now.steady, output_);
    Scene::Rendering rendering = scene_.render(now);
    const std::chrono::nanoseconds rendered = stopwatch();

    // A sleeping chip misses keys, and polling would wake it. So while a key is down or a prompt is open, the
    // chips stay awake and are only dark.
    const bool chips_sleep = scene_.controls.asleep && !keypad().any_down() && !keypad().dialog();
    const std::optional<Instant> next_blink = output_.show(
        std::move(rendering.crossings), scene_.has_new_content(), light(), chips_sleep, now.steady);
    if (is_charged) {
        earliest_animation_ = environment_.redraw_budget->spend(
            {rendered - started, stopwatch() - rendered},
            config_.geometry.default_step(config_.geometry.matrix.has_value()), now.steady);
    }

    std::optional<Instant> next = earlier(earlier(next_blink, scene_.layers.next_turn()),
                                          light().is_dark() ? std::nullopt : rendering.until);
    next = next ? std::max(*next, earliest_animation_) : next;
    update_timer_.set_or_stop(earlier(next, earlier(scene_.next_event(), waiters_.next_end())));
    if (rendering.awaits_sync && !light().is_dark()) {
        environment_.time_sync->request_poll();
    }
}

Strings Panel::warnings() const {
    Strings all = output_.warnings();
    for (const std::string& warning : {keys_.warning(), disk_warning_}) {
        if (!warning.empty()) {
            all.push_back(warning);
        }
    }
    return all;
}

void Panel::set_disk_warning(std::string warning) {
    disk_warning_ = std::move(warning);
    notify(listeners.on_change);
}

std::map<std::string, std::uint64_t> Panel::counters() const {
    std::map<std::string, std::uint64_t> counts{{"writes", writes_}, {"keys", keys_.public_presses()}};
    for (const ChipReport& chip : output_.reports()) {
        counts["frames"] += chip.frames;
        counts["faults"] += chip.faults;
    }
    return counts;
}

}  // namespace ch45x::panel
