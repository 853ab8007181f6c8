#pragma once

#include "client/bring_up/setup/display_wiring.hpp"

/// The pictures that `setup` shows before it saves a file. The first has everything lit. Each of the others
/// has one point, colon or LED alone, because two that are swapped look right while both are lit.
namespace ch45x::client {

struct CheckPicture {
    std::string digits;  ///< One character for each position.
    Strings leds;        ///< The names of the points, colon and LEDs that are lit.
    std::string description;
};

std::vector<CheckPicture> make_check_pictures(const DisplayWiring& wiring);

}  // namespace ch45x::client
