#include "panel/panel.hpp"

#include <algorithm>

#include "common/system/log.hpp"
#include "display/text/typesetter.hpp"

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
      update_timer_(environment.loop, [this] { update(); }) {
    keys_.configure(config_.keys);
    show_start_text();
    layers_.set_idle(config_.idle, now());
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
        display::light_at({light_controls_.brightness, light_controls_.on}, {config_.light.night}, moment());
    output_.release_chips(std::move(reason), display::lit_crossings(config_.map, final_frame.frame, {}),
                          light.effective_percent());
    keypad().release_all(now());
}

void Panel::lend_to_trial() {
    stop("`ch45xctl setup` is using its chips; finish that");
    keypad().set_lent(true);
    notify(listeners.on_keypad_change);
}

void Panel::configure(config::Panel config) {
    const config::Panel old = std::exchange(config_, std::move(config));
    if (config_.geometry != old.geometry) {
        for (const std::string& reason : layers_.set_geometry(config_.geometry)) {
            log::warning(
                fmt::format("{}: a layer's content no longer fits, and is dropped: {}", config_.name, reason),
                {config_.name});
        }
        notify(listeners.on_fields_change);
    }
    if (config_.start_text != old.start_text) {
        show_start_text();
    }
    if (config_.idle != old.idle || config_.geometry != old.geometry) {
        layers_.set_idle(config_.idle, now());
    }
    if (config_.brightness != old.brightness) {
        light_controls_.brightness = config_.brightness;
    }
    if (config_.light.dark_after != old.light.dark_after) {
        note_activity();
    }
    indicators_.restrict_to(config_.map);
    if (output_.has_chips()) {
        chips().set_periods(config_.refresh, config_.poll);
    }
    keys_.configure(config_.keys);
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
    const std::uint64_t changes = layers_.changes();
    const display::LayerId id = layers_.write(std::move(write), caller, now);
    if (layers_.changes() != changes) {
        note_activity();
    }
    const display::Layer& layer = layers_.all().at(id);
    waiters_.update(layers_.all(), now.steady, output_);
    if (done && awaited) {
        waiters_.add(layers_.all(), id, std::move(done));
    } else if (done) {
        output_.when_shown(std::move(done));
    }
    shows_start_text_ = shows_start_text_ && id != display::base_layer;
    writes_ += wakes ? 1 : 0;
    record_change(fmt::format("the layer \"{}\" is {}", layer.name, wakes ? "written" : "cleared"),
                  layer.is_base());
    if (wakes && light_controls_.asleep) {
        set_asleep(false);
    }
}

display::LayerId Panel::open_layer(const display::LayerOptions& options, const Caller& caller) {
    const display::LayerId layer = layers_.open(options, caller, now());
    record_change(fmt::format("the layer \"{}\" is open", options.name), false);
    return layer;
}

void Panel::set_brightness(unsigned percent) {
    if (percent > 100) {
        throw Error(Cause::InvalidArgument, "the brightness cannot be {}; use 0 to 100", percent);
    }
    light_controls_.brightness = percent;
    record_change(fmt::format("the brightness is {}", percent), true);
}

void Panel::adjust_brightness(std::int32_t change) {
    set_brightness(static_cast<unsigned>(
        std::clamp<std::int64_t>(std::int64_t{light_controls_.brightness} + change, 0, 100)));
}

void Panel::set_led(const std::string& name, display::LedState state) {
    display::check_led(config_.map, name);
    if (std::exchange(indicators_.leds[name], state) != state) {
        note_activity();
    }
    record_change(fmt::format("the LED {} is set to {}", name, name_of(state, display::led_states)), true);
}

void Panel::set_blinking(const std::vector<unsigned>& positions) {
    for (const unsigned position : positions) {
        config_.geometry.check_position(position);
    }
    indicators_.blinking = {positions.begin(), positions.end()};
    record_change(fmt::format("{} positions blink", indicators_.blinking.size()), true);
}

void Panel::set_asleep(bool asleep) {
    light_controls_.asleep = asleep;
    if (!asleep) {
        note_activity();
    }
    record_change(asleep ? "it sleeps" : "it is awake", true);
}

void Panel::set_on(bool on) {
    light_controls_.on = on;
    if (on) {
        note_activity();
    }
    record_change(on ? "it is on" : "it is off", true);
}

void Panel::note_activity() {
    light_controls_.last_activity = now();
    if (config_.light.dark_after != 0ms) {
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
    if (layers_.remove_client(connection)) {
        record_change(fmt::format("the layers of {} have gone with it", connection), false);
    }
}

RememberedSettings Panel::remembered_settings() const {
    return {light_controls_.brightness, config_.brightness, light_controls_.on};
}

void Panel::restore(const RememberedSettings& remembered) {
    // If the panel file's brightness was edited after the save, the new value wins.
    const bool edited = remembered.file_brightness != config_.brightness;
    light_controls_.brightness = edited ? config_.brightness : remembered.brightness;
    light_controls_.on = remembered.on;
    update_soon_.schedule();
}

SavedState Panel::saved_state() const {
    return {layers_.bases(),       shows_start_text_,      indicators_,
            remembered_settings(), light_controls_.asleep, keys_.router().secret_chips()};
}

void Panel::restore(const SavedState& saved) {
    // The start text comes from the current panel file, not from the saved state.
    std::vector<display::BaseContent> bases = saved.bases;
    std::erase_if(bases, [&](const auto& base) { return saved.shows_start_text && base.field.empty(); });
    layers_.restore(bases);
    shows_start_text_ = saved.shows_start_text;
    if (!shows_start_text_ && std::ranges::count(bases, "", &display::BaseContent::field) == 0) {
        layers_.set_text(display::base_layer, std::nullopt, 0, now());
    }
    indicators_ = saved.indicators;
    indicators_.restrict_to(config_.map);
    restore(saved.settings);
    light_controls_.asleep = saved.asleep;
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
        note_activity();
    }
    // A release also needs an update, because the chips sleep only when every key is up.
    if (light_controls_.asleep) {
        set_asleep(!change.down);
    }
}

void Panel::show_echo() {
    const std::optional<keypad::Prompt>& prompt = keypad().prompt();
    const std::optional<std::string> echo =
        prompt ? prompt->echo(display::typesetter_for(config_.geometry)->digits_per_line()) : std::nullopt;
    layers_.set_text(display::echo_layer, echo, prompt ? prompt->user() : 0, now());
    if (prompt && prompt->loops()) {
        layers_.lower_echo_priority();
    }
    if (echo) {
        light_controls_.asleep ? set_asleep(false) : note_activity();
    }
    update_soon_.schedule();
}

void Panel::show_start_text() {
    if (shows_start_text_) {
        const bool is_empty = config_.start_text.empty();
        layers_.set_text(display::base_layer, is_empty ? std::nullopt : std::optional(config_.start_text), 0,
                         now());
    }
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
void Panel::update() {
    update_soon_.stop();
    try {
        if (started_ && !output_.has_chips()) {
            output_.acquire_chips();
        }
        draw();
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

void Panel::draw() {
    const Moment now = moment();
    if (layers_.expire(now.steady)) {
        log::debug(fmt::format("{}: a layer's time is up", config_.name), {config_.name});
    }
    waiters_.update(layers_.all(), now.steady, output_);
    light_ = light_at(light_controls_, config_.light, now);
    layers_.advance_turns(now.steady, !light_.is_dark());
    const display::RenderedFrame rendered = layers_.at(now);
    // A sleeping chip misses keys, and polling would wake it. So while a key is down or a prompt is open, the
    // chips stay awake and are only dark.
    const bool chips_sleep = light_controls_.asleep && !keypad().any_down() && !keypad().prompt();
    std::optional<Instant> next = output_.show(
        display::lit_crossings(config_.map, rendered.frame, indicators_), light_, chips_sleep, now.steady);
    for (const std::optional<Instant> due :
         {layers_.next_expiry(), layers_.next_turn(), waiters_.next_end(), light_.until,
          light_.is_dark() ? std::nullopt : rendered.until}) {
        next = earlier(next, due);
    }
    update_timer_.set_or_stop(next);
    if (rendered.awaits_sync && !light_.is_dark()) {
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
