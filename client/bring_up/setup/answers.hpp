#pragma once

#include <set>

#include "common/strings.hpp"

/// Reads what a person says of a display. An answer that is of no use throws, with what would be.
namespace ch45x::client {

/// A light that is no bar of a digit, and the crossings that might still be its.
struct Light {
    std::string name;  ///< `.2` is the point after the second digit, and `:` the colon.
    std::vector<Crossing> candidates{};
};

struct Inventory {
    unsigned digits = 0;
    unsigned colon_after = 0;
    std::vector<Light> lights;
};

/// `8.8.:8.8. alarm`
Inventory parse_inventory(const std::string& answer, std::size_t most_digits);

bool parse_yes(const std::string& answer);

/// The indexes of the names that the answer gives. Names of one character may be run together.
std::set<std::size_t> parse_names(const std::string& answer, const Strings& names);

}  // namespace ch45x::client
