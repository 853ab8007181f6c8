#pragma once

#include <set>

#include "common/text/strings.hpp"

namespace ch45x::client {

/// The parts that the user sees when the whole display is lit.
struct Inventory {
    unsigned digits = 0;
    std::set<unsigned> points;  ///< The positions that have a decimal point.
    std::optional<unsigned> colon_after;
    Strings leds;
};

/// Parses answers like `8.8.:8.8. alarm`, `8888 with dots`, `4 digits and a colon` or `dark`. Throws if the
/// answer is ambiguous.
Inventory parse_inventory(const std::string& answer, std::size_t max_digits);

/// Returns text like "88:88 (4 digits, no points, a colon, no other lights)".
std::string describe(const Inventory& inventory);

}  // namespace ch45x::client
