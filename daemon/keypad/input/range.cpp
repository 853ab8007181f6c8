#include "keypad/input/range.hpp"

#include <algorithm>
#include <cmath>

namespace ch45x::keypad {
namespace {

// The first repeats are single steps. Then the speed grows exponentially, up to a fixed share of the range.
constexpr std::chrono::duration<double> time_of_single_steps = 1s;
constexpr std::chrono::duration<double> time_to_top_speed = 6s;
constexpr double repeats_across_at_top_speed = 15;

std::int64_t steps_per_repeat(std::int64_t steps_in_range, std::chrono::nanoseconds repeating_for) {
    const double top_speed = std::max(static_cast<double>(steps_in_range) / repeats_across_at_top_speed, 1.0);
    const double progress = std::clamp((repeating_for - time_of_single_steps) / time_to_top_speed, 0.0, 1.0);
    return static_cast<std::int64_t>(std::pow(top_speed, progress));
}

}  // namespace

std::int64_t Range::moved(std::int64_t value, const Keystroke& keystroke) const {
    if (!contains(value)) {
        return std::clamp(value, min, max);
    }
    const bool up = keystroke.role == Role::Up;
    const std::int64_t steps_to_limit = (up ? max - value : value - min) / step;
    if (steps_to_limit == 0) {
        return up == wraps ? min : max;
    }
    const std::int64_t steps =
        std::min(steps_per_repeat((max - min) / step, keystroke.repeating_for), steps_to_limit);
    return up ? value + steps * step : value - steps * step;
}

bool is_step(const Keystroke& keystroke) {
    return keystroke.role == Role::Up || keystroke.role == Role::Down;
}

void require_step_key(const Roles& keys) {
    if (!keys.contains(Role::Up) && !keys.contains(Role::Down)) {
        throw Error(Cause::Unsupported,
                    "no key can change the value; define keys called up and down under [keys.map], or use "
                    "--up and --down");
    }
}

void require_step_or_digit_key(const Roles& keys) {
    if (!keys.contains(Role::Digit)) {
        require_step_key(keys);
    }
}

}  // namespace ch45x::keypad
