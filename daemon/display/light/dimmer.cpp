#include "display/light/dimmer.hpp"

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
};

Phase phase_at(const Night& night, WallTime time) {
    const std::chrono::seconds now = time_of_day(local_time(time, ""));
    const bool is_night = time_until(night.from, now) < time_until(night.from, night.to);
    return {is_night, time_until(now, is_night ? night.to : night.from)};
}

// If daylight saving starts or ends during the phase, the remaining time is computed again from that point.
WallTime end_of_phase(const Night& night, WallTime time) {
    const bool is_night = phase_at(night, time).is_night;
    for (Phase phase = phase_at(night, time); phase.is_night == is_night; phase = phase_at(night, time)) {
        time = advance_to_transition(time, phase.remaining, "");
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
    dark_if(controls.suspended, Darkness::Suspend);
    dark_if(controls.brightness == 0, Darkness::Brightness);
    const WallTime second = std::chrono::floor<std::chrono::seconds>(now.wall);
    for (const Night& night : rules.nights) {
        light.until = earlier(light.until, now.steady + (end_of_phase(night, second) - now.wall));
        if (!phase_at(night, second).is_night) {
            continue;
        }
        light.hides_turns = light.hides_turns || !night.shows_turns;
        if (controls.last_key && *controls.last_key + night.wake > now.steady) {
            light.until = earlier(light.until, *controls.last_key + night.wake);
        } else {
            light.percent = std::min(light.percent, night.brightness);
            dark_if(night.brightness == 0, Darkness::Night);
        }
    }
    if (const Instant end = controls.last_activity + rules.dark_after; rules.dark_after != 0ms) {
        dark_if(end <= now.steady, Darkness::Untouched);
        light.until = end <= now.steady ? light.until : earlier(light.until, end);
    }
    return light;
}

LightState with_content_brightness(LightState light, std::optional<unsigned> percent, Dimming dimming) {
    if (percent && (dimming == Dimming::Allowed || *percent > light.percent)) {
        light.percent = *percent;
        light.set_by_content = true;
        light.dark.erase(Darkness::Brightness);
        light.dark.erase(Darkness::Night);
        if (*percent == 0) {
            light.dark.insert(Darkness::Content);
        }
    }
    return light;
}

}  // namespace ch45x::display
