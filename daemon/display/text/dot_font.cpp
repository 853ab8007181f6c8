#include "display/text/dot_font.hpp"

#include <algorithm>

#include "display/text/bdf.hpp"

namespace ch45x::display {

/// The build generates this function from the 5x8 font of xfonts-base.
std::string_view built_in_bdf();

const DotFont::Glyph* DotFont::find(char32_t c) const {
    // Chinese and Japanese fonts may have ASCII only in its full-width forms.
    constexpr char32_t to_full_width = U'！' - U'!';
    for (const char32_t form : {c, c > ' ' && c <= '~' ? char32_t{c + to_full_width} : c}) {
        const auto found = std::ranges::lower_bound(data_->glyphs, form, {}, &Glyph::character);
        if (found != data_->glyphs.end() && found->character == form) {
            return &*found;
        }
    }
    return nullptr;
}

const DotFont& built_in_font() {
    static const DotFont font = read_bdf(built_in_bdf(), "5x8");
    return font;
}

}  // namespace ch45x::display
