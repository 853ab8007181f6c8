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
        std::uint32_t offset = 0;  ///< In `Data::columns`.
        std::int8_t left = 0;      ///< Of its first column, from the pen.
        Byte width = 0;
        Byte advance = 0;

        bool operator==(const Glyph&) const = default;
    };

    struct Data {
        unsigned bands = 0;         ///< Its height, in rows of eight.
        std::vector<Glyph> glyphs;  ///< In the order of their characters.
        Bytes columns;              ///< Each glyph's, band after band.

        bool operator==(const Data&) const = default;
    };

    explicit DotFont(Data data = {0, {}, {}});

    [[nodiscard]] unsigned bands() const { return data_->bands; }

    /// Null if there is none.
    [[nodiscard]] const Glyph* find(char32_t c) const;

    [[nodiscard]] std::span<const Byte> columns(const Glyph& glyph, unsigned band) const {
        return std::span(data_->columns).subspan(glyph.offset + band * glyph.width, glyph.width);
    }

    bool operator==(const DotFont& other) const;

private:
    std::shared_ptr<const Data> data_;
};

/// X11's 5x8.
const DotFont& built_in_font();

}  // namespace ch45x::display
