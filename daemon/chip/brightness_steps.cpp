#include "chip/brightness_steps.hpp"

#include <algorithm>
#include <set>

namespace ch45x::chip {

unsigned step_brightness(const std::vector<Settings>& chips, unsigned percent, std::int32_t steps) {
    // A percentage selects the dimmest level that is at least as bright, so these are rounded down.
    std::set<unsigned> levels;
    for (const Settings& chip : chips) {
        for (const IntensityLevel& level : chip.model->levels) {
            levels.insert(level.sixteenths * 100 / chip.model->levels.back().sixteenths);
        }
    }
    if (steps == 0 || (percent == 0 && steps < 0)) {
        return percent;
    }
    const std::int64_t current =
        percent == 0 ? -1 : std::distance(levels.begin(), levels.lower_bound(percent));
    const auto next = std::clamp<std::int64_t>(current + steps, 0, std::ssize(levels) - 1);
    return *std::next(levels.begin(), static_cast<std::ptrdiff_t>(next));
}

}  // namespace ch45x::chip
