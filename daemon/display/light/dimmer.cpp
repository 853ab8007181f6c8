#include "display/light/dimmer.hpp"

#include "display/content/next_change.hpp"
#include "display/content/zone.hpp"

namespace ch45x::display {
namespace {

// How long after one time of day another comes.
std::chrono::seconds ahead(std::chrono::seconds from, std::chrono::seconds to) {
    return (to - from + 24h) % 24h;
}

struct Phase {
    bool is_night;
    std::chrono::seconds left;  ///< By a clock that is not changed meanwhile.
    std::int64_t utc_offset;
};

Phase phase_at(const Night& night, WallTime time) {
    const std::tm local = local_time(time, "");
    const std::chrono::seconds of_day = 1h * local.tm_hour + 1min * local.tm_min + 1s * local.tm_sec;
    const bool is_night = ahead(night.from, of_day) < ahead(night.from, night.to);
    return {is_night, ahead(of_day, is_night ? night.to : night.from), local.tm_gmtoff};
}

// Daylight saving may begin or end on the way, and then the rest is counted from there.
WallTime end_of_phase(const Night& night, WallTime time) {
    const bool is_night = phase_at(night, time).is_night;
    for (Phase phase = phase_at(night, time); phase.is_night == is_night; phase = phase_at(night, time)) {
        const auto offset_in = [&](std::chrono::seconds later) {
            return phase_at(night, time + later).utc_offset;
        };
        time += offset_in(phase.left) == phase.utc_offset ? phase.left
                                                          : std::min(phase.left, next_change(offset_in));
    }
    return time;
}

}  // namespace

LightState light_at(const LightControls& light_controls, const LightRules& rules, Moment now) {
    LightState light{light_controls.brightness};
    const auto dark_if = [&](bool holds, Darkness reason) {
        if (holds) {
            light.dark.insert(reason);
        }
    };
    dark_if(!light_controls.on, Darkness::Off);
    dark_if(light_controls.asleep, Darkness::Asleep);
    dark_if(light_controls.brightness == 0, Darkness::Brightness);
    if (const std::optional<Night>& night = rules.night) {
        const WallTime second = std::chrono::floor<std::chrono::seconds>(now.wall);
        if (phase_at(*night, second).is_night) {
            light.percent = std::min(light.percent, night->brightness);
            dark_if(night->brightness == 0, Darkness::Night);
        }
        light.until = now.steady + (end_of_phase(*night, second) - now.wall);
    }
    if (const Instant end = light_controls.touched + rules.dark_after; rules.dark_after != 0ms) {
        dark_if(end <= now.steady, Darkness::Untouched);
        light.until = end <= now.steady ? light.until : earlier(light.until, end);
    }
    return light;
}

}  // namespace ch45x::display
