#pragma once

#include <memory>
#include <span>

#include "common/types.hpp"

namespace ch45x::display {

/// A range of rows, counted upwards from the baseline. A descender has a negative `bottom`.
struct Extent {
    int top = 0;
    int bottom = 0;

    [[nodiscard]] int height() const { return top - bottom; }
    [[nodiscard]] unsigned bands() const { return static_cast<unsigned>(height() + 7) / 8; }

    bool operator==(const Extent&) const = default;
};

/// A font for dot matrices, and the line in which it is drawn. Copies share their glyphs.
class DotFont {
public:
    /// A glyph has no blank rows above or below its ink, and no blank columns after it.
    struct Glyph {
        char32_t character = 0;
        std::uint32_t offset = 0;  ///< Where it starts in `Data::columns`.
        std::int16_t top = 0;
        Byte height = 0;
        std::int8_t left = 0;  ///< The offset of its first column from the pen.
        Byte width = 0;
        Byte advance = 0;

        [[nodiscard]] Extent ink() const { return {top, top - height}; }

        bool operator==(const Glyph&) const = default;
    };

    struct Data {
        Extent line;               ///< As the file declares it.
        bool has_metrics = false;  ///< If false, `line` is only the bounding box, which may be wrong.
        std::vector<Glyph> glyphs;
        Bytes columns;  ///< The columns of each glyph. Each has a byte for every eight rows, from the top.

        bool operator==(const Data&) const = default;
    };

    DotFont() : data_(std::make_shared<const Data>()) {}

    /// If a character has several glyphs, the first is used.
    explicit DotFont(Data data);

    /// The height of the line, in units of eight rows.
    [[nodiscard]] unsigned bands() const { return bands_; }

    /// The height of the lowest line in which the font can be drawn.
    [[nodiscard]] unsigned min_bands() const;

    /// Returns the font with a line of at most that height, or nullopt if its letters do not fit.
    [[nodiscard]] std::optional<DotFont> fitted_to(unsigned bands) const;

    /// Returns the font with its baseline where `other` has it.
    [[nodiscard]] DotFont on_baseline_of(const DotFont& other) const;

    /// Returns null if the font has no glyph for `c`. In a line that is lower than the font declares, the
    /// glyphs that are too high count as missing.
    [[nodiscard]] const Glyph* find(char32_t c) const;

    /// Draws a glyph into the `bands()` bands of a line, which must be long enough, from column `x`.
    void draw(const Glyph& glyph, std::span<Bytes> line, std::size_t x) const;

    bool operator==(const DotFont& other) const;

private:
    [[nodiscard]] int rows() const { return static_cast<int>(bands_) * 8; }
    void set_line(unsigned bands);

    std::shared_ptr<const Data> data_;
    Extent letters_;
    unsigned bands_ = 0;
    int ascent_ = 0;  ///< The rows of the line that are above the baseline.
};

/// Returns X11's 5x8 font.
const DotFont& built_in_font();

/// Returns X11's 4x6 font.
const DotFont& narrow_font();

}  // namespace ch45x::display
