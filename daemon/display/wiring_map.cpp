#include "display/wiring_map.hpp"

#include <algorithm>
#include <utility>

namespace ch45x::display {

void WiringMap::turn_upside_down() {
    std::ranges::reverse(cells);
    for (std::size_t position = 0; position < cells.size(); ++position) {
        Cell& cell = cells[position];
        std::swap_ranges(cell.begin(), cell.begin() + 3, cell.begin() + 3);
        // The rotation moves a point from the lower right to the upper left, so it now belongs to the
        // previous digit.
        cell[point_segment] = position + 1 < cells.size() ? cells[position + 1][point_segment] : std::nullopt;
    }
    for (auto& [after, dots] : std::exchange(colons, {})) {
        colons[static_cast<unsigned>(cells.size()) - 2 - after] = std::move(dots);
    }
}

Bytes WiringMap::segments() const {
    return read(Bytes(digs, 0xff)).segments;
}

void WiringMap::light(std::size_t position, Byte segments, Bytes& lit) const {
    for (unsigned segment = 0; segment < 8; ++segment) {
        if (const auto& at = cells[position][segment]; at && has_bit(segments, segment)) {
            lit[at->dig] |= bit(at->seg);
        }
    }
}

Frame WiringMap::read(std::span<const Byte> lit) const {
    const auto is_lit = [&](const std::optional<Crossing>& at) {
        return at && has_bit(lit[at->dig], at->seg);
    };
    Frame frame{Bytes(cells.size())};
    for (const auto& [after, dots] : colons) {
        if (std::ranges::any_of(dots, is_lit)) {
            frame.colons.insert(after);
        }
    }
    for (std::size_t position = 0; position < cells.size(); ++position) {
        for (unsigned segment = 0; segment < 8; ++segment) {
            frame.segments[position] =
                with_bit(frame.segments[position], segment, is_lit(cells[position][segment]));
        }
    }
    return frame;
}

}  // namespace ch45x::display
