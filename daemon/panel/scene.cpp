#include "panel/scene.hpp"

#include <algorithm>

namespace ch45x::panel {
namespace {

// Returns the highest --brightness of these layers, or nullopt if none has that flag.
std::optional<unsigned> brightest(const display::LayerList& layers) {
    std::optional<unsigned> percent;
    for (const display::Layer* layer : layers) {
        percent = std::max(percent, flags_of(layer->entry->drawing.content())[flag::brightness]);
    }
    return percent;
}

}  // namespace

Scene::Scene(const config::Panel& config, Instant now)
    : layers(config.geometry),
      controls{.brightness = config.brightness, .last_activity = now},
      config_(config),
      light_{config.brightness} {}

bool Scene::advance(Moment now) {
    using display::Dimming;
    const bool expired = layers.expire(now.steady);
    leds.expire(now.steady);
    if (std::exchange(last_activity_count_, layers.activity()) != layers.activity()) {
        controls.last_activity = now.steady;
    }
    const display::LightState usual = light_at(controls, config_.light, now);
    layers.hide_turns(usual.hides_turns);
    // A round goes on if any of its layers is lit. Otherwise it would stop at the first one that is dark.
    layers.advance_turns(
        now.steady,
        !with_content_brightness(usual, brightest(layers.uncovered()), Dimming::Forbidden).is_dark());

    const display::LayerList showing = layers.showing();
    const bool has_echo = layers.all().at(display::echo_layer).entry.has_value();
    light_ =
        with_content_brightness(usual, brightest(showing), has_echo ? Dimming::Forbidden : Dimming::Allowed);

    std::vector<std::uint64_t> serials;
    std::ranges::transform(showing, std::back_inserter(serials),
                           [](const display::Layer* layer) { return layer->entry->serial; });
    has_new_content_ = serials != showing_serials_;
    showing_serials_ = std::move(serials);
    return expired;
}

std::optional<Instant> Scene::next_event() const {
    return earlier(earlier(layers.next_expiry(), leds.next_expiry()), light_.until);
}

Scene::Rendering Scene::render(Moment now) const {
    const display::RenderedFrame rendered = layers.at(now);
    return {display::lit_crossings(config_.map, rendered.frame, indicators()), rendered.until,
            rendered.awaits_sync};
}

void Scene::restrict_indicators() {
    blinking.erase(blinking.lower_bound(config_.geometry.positions()), blinking.end());
    leds.restrict_to(config_.map);
}

}  // namespace ch45x::panel
