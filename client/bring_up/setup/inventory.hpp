#pragma once

#include <set>

#include "common/text/strings.hpp"

namespace ch45x::client {

/// What a person sees on a display that is wholly lit.
struct Inventory {
    unsigned digits = 0;
    std::set<unsigned> points;  ///< The positions that have one.
    std::optional<unsigned> colon_after;
    Strings leds;
};

/// Reads `8.8.:8.8. alarm`, `8888 with dots`, `4 digits and a colon` or `dark`. Throws at what could mean
/// several things.
Inventory parse_inventory(const std::string& answer, std::size_t most_digits);

/// "88:88 (4 digits, no points, a colon)"
std::string describe(const Inventory& inventory);

}  // namespace ch45x::client
