#pragma once

#include <memory>
#include <span>

#include "common/types.hpp"

namespace ch45x::display {

/// A font for dot matrices. Copies share their glyphs.
class DotFont {
public:
    struct Glyph {
        char32_t character = 0;
        std::uint32_t offset = 0;  ///< Where it starts in `Data::columns`.
        std::int8_t left = 0;      ///< The offset of its first column from the pen.
        Byte width = 0;
        Byte advance = 0;

        bool operator==(const Glyph&) const = default;
    };

    struct Data {
        unsigned bands = 0;         ///< The font's height, in units of eight rows.
        std::vector<Glyph> glyphs;  ///< Sorted by character.
        Bytes columns;              ///< The columns of each glyph, band by band.

        bool operator==(const Data&) const = default;
    };

    explicit DotFont(Data data = {0, {}, {}}) : data_(std::make_shared<const Data>(std::move(data))) {}

    [[nodiscard]] unsigned bands() const { return data_->bands; }

    /// Returns null if the font has no glyph for `c`.
    [[nodiscard]] const Glyph* find(char32_t c) const;

    [[nodiscard]] std::span<const Byte> columns(const Glyph& glyph, unsigned band) const {
        return std::span(data_->columns).subspan(glyph.offset + band * glyph.width, glyph.width);
    }

    bool operator==(const DotFont& other) const { return data_ == other.data_ || *data_ == *other.data_; }

private:
    std::shared_ptr<const Data> data_;
};

/// Returns X11's 5x8 font.
const DotFont& built_in_font();

}  // namespace ch45x::display
