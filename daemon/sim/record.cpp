#include "sim/record.hpp"

#include <algorithm>

namespace ch45x::sim {

void Record::violate(std::string_view rule) {
    if (std::ranges::count(violations, rule) == 0) {
        violations.emplace_back(rule);
    }
}

void Record::need(Instant earlier, Instant later, std::chrono::nanoseconds least, std::string_view rule) {
    if (later - earlier < least) {
        violate(rule);
    }
}

}  // namespace ch45x::sim
