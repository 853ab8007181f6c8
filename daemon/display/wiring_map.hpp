#pragma once

#include <array>
#include <map>
#include <span>
#include <string>

#include "display/geometry.hpp"

namespace ch45x::display {

/// The crossing that lights each segment of one position.
using Cell = std::array<std::optional<Crossing>, 8>;

/// Maps each visible segment, colon and LED to the DIG/SEG crossing that lights it.
struct WiringMap {
    unsigned digs = 0;
    std::vector<Cell> cells;
    std::map<unsigned, std::vector<Crossing>> colons;  ///< Keyed by the position left of the colon.
    std::map<std::string, Crossing> leds;
    bool invert = false;

    /// Changes the map for a module that is mounted upside down.
    void turn_upside_down();

    /// Returns, for each position, a mask of the segments that are wired.
    [[nodiscard]] Bytes segments() const;

    /// Sets the bits in `lit` that show `segments` at a position. `lit` has one byte per DIG.
    void light(std::size_t position, Byte segments, Bytes& lit) const;

    /// Returns the frame that is visible when these crossings are lit.
    [[nodiscard]] Frame read(std::span<const Byte> lit) const;

    bool operator==(const WiringMap&) const = default;
};

}  // namespace ch45x::display
