#pragma once

#include <bitset>
#include <optional>
#include <set>

#include "display/matrix.hpp"
#include "display/text/dot_font.hpp"
#include "display/text/segment_font.hpp"

namespace ch45x::display {

/// A range of adjacent positions or characters.
struct Span {
    unsigned first = 0;
    unsigned count = 0;

    [[nodiscard]] unsigned end() const { return first + count; }
    [[nodiscard]] bool contains(std::size_t index) const { return index >= first && index < end(); }
    [[nodiscard]] bool overlaps(Span other) const { return first < other.end() && other.first < end(); }

    bool operator==(const Span&) const = default;
};

/// The visible shape of a panel or of one of its fields. It does not depend on the wiring.
struct Geometry {
    Bytes segments;               ///< For each position, a mask of the segments that exist.
    std::set<unsigned> colons{};  ///< The position to the left of each colon.

    /// For each position, the segment patterns that its chips can show. Empty unless a chip decodes BCD.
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

    /// Returns true if the position can show exactly these segments.
    [[nodiscard]] bool can_show(std::size_t position, Byte byte) const {
        return (byte & ~segments[position]) == 0 && (decodable.empty() || decodable[position][byte]);
    }

    [[nodiscard]] unsigned segment_count() const;

    /// Returns the time for one step of a scroll without --step, which moves by a column or by a digit.
    [[nodiscard]] std::chrono::milliseconds default_step(bool by_columns) const {
        return scroll_step.value_or(by_columns ? 60ms : 300ms);
    }

    void check_position(unsigned position) const;

    /// Throws if a chip decodes BCD. `what` names the content that needs to control each segment separately.
    void check_not_decoded(std::string_view what) const;

    /// Throws if there is no such field.
    [[nodiscard]] Span field(const std::string& name) const;

    /// Returns the geometry of a field. On a dot matrix, throws unless the span is a rectangle of tiles.
    [[nodiscard]] Geometry part(Span span) const;

    /// Returns the bits of `Frame::segments` that a bar fills, in order, each as `position * 8 + segment`.
    [[nodiscard]] std::vector<unsigned> bar_bits() const;

    /// Returns the bit index of each dot, row by row. A bar graph has one row, and digits have none.
    [[nodiscard]] std::vector<std::vector<unsigned>> dots() const;

    bool operator==(const Geometry&) const = default;
};

/// What a panel or field shows at one moment.
struct Frame {
    Bytes segments;                 ///< For each position, a mask of the lit segments.
    std::set<unsigned> colons{};    ///< The lit colons, each as the position to its left.
    std::set<unsigned> blinking{};  ///< The positions that blink.

    /// For each position, the segments that blink while the others stay lit. It is empty if there are none.
    Bytes blinking_segments{};

    bool operator==(const Frame&) const = default;
};

}  // namespace ch45x::display
