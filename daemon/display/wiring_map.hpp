#pragma once

#include <array>
#include <map>
#include <span>
#include <string>

#include "display/geometry.hpp"

namespace ch45x::display {

/// The crossing behind each segment of one position.
using Cell = std::array<std::optional<Crossing>, 8>;

/// Which crossing lights what the eye sees.
struct WiringMap {
    unsigned digs = 0;
    std::vector<Cell> cells;
    std::map<unsigned, std::vector<Crossing>> colons;  ///< By the position to the left of each.
    std::map<std::string, Crossing> leds;
    bool invert = false;

    /// Describes the same module turned by half a circle.
    void turn_upside_down();

    /// The segments that each position has.
    [[nodiscard]] Bytes segments() const;

    /// Sets the bits of `lit`, one byte a DIG, that show `segments` at a position.
    void light(std::size_t position, Byte segments, Bytes& lit) const;

    /// What the eye sees when these crossings are lit.
    [[nodiscard]] Frame read(std::span<const Byte> lit) const;

    bool operator==(const WiringMap&) const = default;
};

}  // namespace ch45x::display
