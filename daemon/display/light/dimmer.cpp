#include "display/light/dimmer.hpp"

#include "display/content/next_change.hpp"
#include "display/content/zone.hpp"

namespace ch45x::display {
namespace {

// Returns the time from one time of day to the next occurrence of another.
std::chrono::seconds time_until(std::chrono::seconds from, std::chrono::seconds to) {
    return (to - from + 24h) % 24h;
}

struct Phase {
    bool is_night;
    std::chrono::seconds remaining;  ///< Assumes that the UTC offset does not change.
    std::int64_t utc_offset;
};

Phase phase_at(const Night& night, WallTime time) {
    const std::tm local = local_time(time, "");
    const std::chrono::seconds time_of_day = 1h * local.tm_hour + 1min * local.tm_min + 1s * local.tm_sec;
    const bool is_night = time_until(night.from, time_of_day) < time_until(night.from, night.to);
    return {is_night, time_until(time_of_day, is_night ? night.to : night.from), local.tm_gmtoff};
}

// If daylight saving starts or ends during the phase, the remaining time is computed again from that point.
WallTime end_of_phase(const Night& night, WallTime time) {
    const bool is_night = phase_at(night, time).is_night;
    for (Phase phase = phase_at(night, time); phase.is_night == is_night; phase = phase_at(night, time)) {
        const auto offset_after = [&](std::chrono::seconds later) {
            return phase_at(night, time + later).utc_offset;
        };
        time += offset_after(phase.remaining) == phase.utc_offset
                    ? phase.remaining
                    : std::min(phase.remaining, next_change(offset_after));
    }
    return time;
}

}  // namespace

LightState light_at(const LightControls& controls, const LightRules& rules, Moment now) {
    LightState light{controls.brightness};
    const auto dark_if = [&](bool condition, Darkness reason) {
        if (condition) {
            light.dark.insert(reason);
        }
    };
    dark_if(!controls.on, Darkness::Off);
    dark_if(controls.asleep, Darkness::Asleep);
    dark_if(controls.brightness == 0, Darkness::Brightness);
    if (const std::optional<Night>& night = rules.night) {
        const WallTime second = std::chrono::floor<std::chrono::seconds>(now.wall);
        if (phase_at(*night, second).is_night) {
            light.percent = std::min(light.percent, night->brightness);
            dark_if(night->brightness == 0, Darkness::Night);
        }
        light.until = now.steady + (end_of_phase(*night, second) - now.wall);
    }
    if (const Instant end = controls.last_activity + rules.dark_after; rules.dark_after != 0ms) {
        dark_if(end <= now.steady, Darkness::Untouched);
        light.until = end <= now.steady ? light.until : earlier(light.until, end);
    }
    return light;
}

}  // namespace ch45x::display
