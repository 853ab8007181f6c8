#include "sim/record.hpp"

#include <algorithm>

namespace ch45x::sim {

void Record::violate(std::string_view rule) {
    if (std::ranges::count(violations, rule) == 0) {
        violations.emplace_back(rule);
    }
}

void Record::check_interval(Instant earlier, Instant later, std::chrono::nanoseconds minimum,
                            std::string_view rule) {
    if (later - earlier < minimum) {
        violate(rule);
    }
}

}  // namespace ch45x::sim
