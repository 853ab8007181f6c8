#pragma once

#include <bitset>
#include <optional>
#include <set>

#include "display/matrix.hpp"
#include "display/text/dot_font.hpp"
#include "display/text/segment_font.hpp"

namespace ch45x::display {

/// Neighbouring positions.
struct Span {
    unsigned first = 0;
    unsigned count = 0;

    [[nodiscard]] unsigned end() const { return first + count; }
    [[nodiscard]] bool overlaps(Span other) const { return first < other.end() && other.first < end(); }

    bool operator==(const Span&) const = default;
};

/// A panel, or a field of one, as the eye sees it, whatever its wiring.
struct Geometry {
    Bytes segments;               ///< For each position, the segments that it has.
    std::set<unsigned> colons{};  ///< The position to the left of each.

    /// For each position, the bytes that its chips can make. Empty unless a chip decodes.
    std::vector<std::bitset<256>> decodable{};

    std::optional<unsigned> bar_length{};
    std::optional<Matrix> matrix{};
    std::map<std::string, Span> fields{};

    Glyphs glyphs{};
    DotFont font{};
    std::optional<std::chrono::milliseconds> scroll_step{};

    [[nodiscard]] unsigned positions() const { return static_cast<unsigned>(segments.size()); }
    [[nodiscard]] bool has_point(std::size_t position) const {
        return has_bit(segments[position], point_segment);
    }

    /// Whether the position would show exactly this.
    [[nodiscard]] bool can_show(std::size_t position, Byte byte) const {
        return (byte & ~segments[position]) == 0 && (decodable.empty() || decodable[position][byte]);
    }

    /// How many segments there are in all.
    [[nodiscard]] unsigned lights() const;

    void check_position(unsigned position) const;

    /// Throws if a chip decodes. `what` needs every light to itself.
    void check_not_decoded(std::string_view what) const;

    /// Some of it, as a panel of that size. Throws if that would cut a dot matrix into no rectangle.
    [[nodiscard]] Geometry part(Span span) const;

    /// The bits of a frame that a bar fills, in order.
    [[nodiscard]] std::vector<unsigned> bar_bits() const;

    /// The rows of a dot matrix, or the one row of a bar graph, as bits of a frame. Empty for digits.
    [[nodiscard]] std::vector<std::vector<unsigned>> dots() const;

    bool operator==(const Geometry&) const = default;
};

/// What a face shows at one moment.
struct Frame {
    Bytes segments;
    std::set<unsigned> colons{};    ///< Those that are lit.
    std::set<unsigned> blinking{};  ///< Positions.

    bool operator==(const Frame&) const = default;
};

}  // namespace ch45x::display
