#include "panel/panel.hpp"

#include <algorithm>

#include "common/arguments.hpp"
#include "common/utf8.hpp"
#include "loop/log.hpp"

namespace ch45x::panel {
namespace {

template <typename Listener, typename... Args>
void notify(const Listener& listener, const Args&... args) {
    if (listener) {
        listener(args...);
    }
}

WallTime wall_time() {
    return std::chrono::system_clock::now();
}

}  // namespace

Panel::Panel(Host host, config::Panel config)
    : host_(host),
      config_(std::move(config)),
      layers_([this](display::LayerId id) { notify(listeners.on_layer_removed, id); }),
      look_{config_.brightness},
      keys_(host.loop,
            [this](const keypad::Event& event, Keys::Audience to) { notify(listeners.on_key, event, to); }),
      update_(host.loop, [this] { update(); }),
      next_change_(host.loop, [this] { update(); }) {
    keys_.configure(config_.name, config_.keys);
    if (!config_.start_text.empty()) {
        layers_.write(display::base_layer, {{.text = config_.start_text}, config_.face, loop::now(), {}},
                      loop::now());
        shows_start_text_ = true;
    }
}

void Panel::start() {
    if (!chips_) {
        chips_.emplace(
            host_, config_, [this](keypad::Change change) { take_key(change); },
            [this] { answer_waiters(); });
        update();
        chips_->finish();
    }
}

void Panel::stop(std::string reason) {
    if (chips_) {
        update();
        chips_->finish();
        const display::Rendering farewell({.text = config_.stop_text}, config_.face, {}, {});
        asleep_ = false;
        send(farewell.at({}), {look_.brightness}, true);
        chips_->finish();
    }
    keys_.release_all();
    chips_.reset();
    why_stopped_ = std::move(reason);
    update();
}

bool Panel::needs_other_chips(const config::Panel& config) const {
    return config.chips != config_.chips || config.refresh != config_.refresh || config.poll != config_.poll;
}

void Panel::configure(config::Panel config) {
    keys_.configure(config.name, config.keys);
    if (config == config_) {
        return;
    }
    if (config.brightness != config_.brightness) {
        look_.brightness = config.brightness;
    }
    config_ = std::move(config);
    layers_.redo([this](const display::Content& content) { return render_again(content); });
    keep_what_fits(look_);
    if (shows_start_text_) {
        layers_.write(display::base_layer, {{.text = config_.start_text}, config_.face, loop::now(), {}},
                      loop::now());
    }
    notify(listeners.on_unsaved);
    update();
}

std::optional<display::Rendering> Panel::render_again(display::Content content) const {
    if (content.kind == display::Content::Kind::Segments) {
        content.bytes.resize(config_.face.positions());
    }
    try {
        return display::Rendering(std::move(content), config_.face, loop::now(), wall_time());
    } catch (const Error& problem) {
        log::warning(fmt::format("{}: a layer's content no longer fits, and is dropped: {}", config_.name,
                                 problem.what()));
        return std::nullopt;
    }
}

void Panel::keep_what_fits(display::Look look) {
    std::erase_if(look.blinking, [&](unsigned position) { return position >= config_.face.positions(); });
    std::erase_if(look.leds, [&](const auto& led) {
        return std::ranges::count(display::led_names(config_.map), led.first) == 0;
    });
    look_ = std::move(look);
}

void Panel::write(display::LayerId layer, display::Content content) {
    const Instant now = loop::now();
    layers_.write(layer, {std::move(content), config_.face, now, wall_time()}, now);
    shows_start_text_ = shows_start_text_ && layer != display::base_layer;
    ++writes_;
    changed(std::exchange(asleep_, false) || layer == display::base_layer);
}

void Panel::set_digit(display::LayerId layer, unsigned position, std::string_view character) {
    std::optional<display::Rendering> before = layers_.all().at(layer).rendering;
    if (before) {
        before->set_time(wall_time());
    }
    const display::Shown shown =
        before ? before->at(loop::now()) : display::Shown{Bytes(config_.face.positions())};
    write(layer, display::with_digit(shown, config_.face, position, character));
}

void Panel::clear(display::LayerId layer) {
    layers_.clear(layer);
    shows_start_text_ = shows_start_text_ && layer != display::base_layer;
    changed(layer == display::base_layer);
}

display::LayerId Panel::open_layer(display::LayerTerms terms) {
    const display::LayerId id = layers_.open(std::move(terms), loop::now());
    changed(false);
    return id;
}

void Panel::close_layer(display::LayerId layer) {
    layers_.close(layer);
    changed(false);
}

void Panel::set_brightness(unsigned percent) {
    if (percent > 100) {
        throw Error(Cause::InvalidArgument, "the brightness cannot be {}; use 0 to 100", percent);
    }
    look_.brightness = percent;
    changed(true);
}

void Panel::set_led(const std::string& name, std::string_view state) {
    const Strings names = display::led_names(config_.map);
    if (std::ranges::count(names, name) == 0) {
        throw Error(Cause::InvalidArgument, "there is no LED {}; {}", quote(name),
                    names.empty() ? "name it under [display.leds] in the panel file" : suggest(name, names));
    }
    look_.leds[name] = enum_for<display::LedState>("an LED", state, display::led_states);
    changed(true);
}

void Panel::set_blinking(const std::vector<unsigned>& positions) {
    for (const unsigned position : positions) {
        display::check_position(config_.face, position);
    }
    look_.blinking = {positions.begin(), positions.end()};
    changed(true);
}

void Panel::set_asleep(bool asleep) {
    asleep_ = asleep;
    changed(true);
}

void Panel::changed(bool worth_saving) {
    update_.ask();
    if (worth_saving) {
        notify(listeners.on_unsaved);
    }
}

void Panel::when_shown(Done done) {
    waiters_.emplace_back(serial_ + 1, std::move(done));
    update_.ask();
}

Chips& Panel::chips() {
    if (!chips_) {
        throw Error(Cause::Offline, "{} is offline: {}", printable(config_.name), why_stopped_);
    }
    return *chips_;
}

void Panel::update() {
    update_.stop();
    const Instant now = loop::now();
    layers_.expire(now);
    display::Shown shown{Bytes(config_.face.positions())};
    std::optional<Instant> next_step;
    std::optional<WallTime> next_tick;
    if (display::Rendering* top = layers_.top()) {
        if (top->content().kind == display::Content::Kind::Clock) {
            loop::reload_time_zone();
        }
        const WallTime time = wall_time();
        top->set_time(time);
        shown = top->at(now);
        if (!asleep_ && look_.brightness > 0) {
            next_step = top->next_step(now);
            next_tick = top->next_tick(time);
        }
    }
    if (next_tick && !next_tick_) {
        next_tick_.emplace(host_.loop, [this] { update(); });
    }
    if (next_tick) {
        next_tick_->set(*next_tick);
    } else if (next_tick_) {
        next_tick_->stop();
    }
    next_change_.set_or_stop(earlier(next_step, layers_.next_expiry()));
    send(shown, look_, false);
}

void Panel::send(const display::Shown& shown, const display::Look& look, bool last) {
    lighting_ = display::light(config_.map, shown, look);
    ++serial_;
    if (!chips_) {
        answer_waiters();
        return;
    }
    display::Drive drive = display::drive(lighting_, config_.map, chips_->can_blink(),
                                          asleep_ || look.brightness == 0, loop::now());
    next_change_.set_or_stop(earlier(next_change_.due(), drive.next_change));
    // Polling for a release would wake the chip, so it goes dark now and sleeps afterwards.
    chips_->show({std::move(drive.digits), std::move(drive.chip_blinks), look.brightness,
                  asleep_ && !keys_.any_down(), last},
                 serial_);
}

void Panel::answer_waiters() {
    const std::uint64_t shown = chips_ ? chips_->shown() : serial_;
    std::optional<Error> failure;
    if (!waiters_.empty() && state() == State::Offline) {
        failure = Error(Cause::Offline, "{} is offline, and will show this when it is back: {}",
                        printable(config_.name), problem());
    }
    while (!waiters_.empty() && waiters_.front().first <= shown) {
        const Done done = std::move(waiters_.front().second);
        waiters_.pop_front();
        done(failure);
    }
    notify(listeners.on_change);
}

void Panel::take_key(keypad::Change change) {
    keys_.take(change);
    if (asleep_) {
        set_asleep(!change.down);
    }
}

display::Shown Panel::shown() const {
    const auto inverted = [&](Bytes bytes) {
        for (Byte& byte : bytes) {
            byte = config_.map.invert ? low_byte(~unsigned{byte}) : byte;
        }
        return bytes;
    };
    Bytes lit(config_.map.digs);
    std::ranges::transform(lighting_.steady, lighting_.blinking, lit.begin(),
                           [](Byte a, Byte b) { return low_byte(a | b); });
    return config_.map.read(chips_ ? inverted(chips_->lit_by(inverted(lit))) : lit);
}

Strings Panel::warnings() const {
    Strings all = chips_ ? chips_->warnings() : Strings();
    if (!keys_.warning().empty()) {
        all.push_back(keys_.warning());
    }
    return all;
}

std::map<std::string, std::uint64_t> Panel::counters() const {
    std::map<std::string, std::uint64_t> counts{
        {"writes", writes_}, {"keys", keys_.public_presses()}, {"frames", 0}, {"faults", 0}};
    for (std::size_t i = 0; chips_ && i < chips_->keepers().size(); ++i) {
        counts["frames"] += chips_->keepers()[i]->driver().frames();
        counts["faults"] += chips_->keepers()[i]->faults();
    }
    return counts;
}

Saved Panel::save() const {
    const auto& base = layers_.all().at(display::base_layer).rendering;
    return {base ? std::optional(base->content()) : std::nullopt, shows_start_text_, look_,
            config_.brightness, asleep_};
}

void Panel::restore(const Saved& saved) {
    if (!saved.shows_start_text) {
        clear(display::base_layer);
        if (auto rendering = saved.base ? render_again(*saved.base) : std::nullopt) {
            layers_.write(display::base_layer, std::move(*rendering), loop::now());
        }
    }
    keep_what_fits(saved.look);
    // Whoever edited the file since then wants to see that.
    if (saved.file_brightness != config_.brightness) {
        look_.brightness = config_.brightness;
    }
    asleep_ = saved.asleep;
}

}  // namespace ch45x::panel
