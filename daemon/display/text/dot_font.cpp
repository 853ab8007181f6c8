#include "display/text/dot_font.hpp"

#include <algorithm>

#include "common/text/strings.hpp"
#include "display/text/bdf.hpp"

namespace ch45x::display {

/// The build generates these functions from the fonts of xfonts-base.
std::string_view built_in_bdf();
std::string_view narrow_bdf();

namespace {

Extent extent_of(const std::vector<DotFont::Glyph>& glyphs) {
    std::optional<Extent> all;
    for (const DotFont::Glyph& glyph : glyphs) {
        const Extent ink = glyph.ink();
        all = all ? Extent{std::max(all->top, ink.top), std::min(all->bottom, ink.bottom)} : ink;
    }
    return all.value_or(Extent());
}

// The ASCII letters and digits decide, so that a few accents or symbols do not make a font too high. A font
// that lacks them, or whose other glyphs are mostly higher, is for another script or for icons.
Extent extent_of_letters(const std::vector<DotFont::Glyph>& glyphs) {
    std::vector<DotFont::Glyph> inked;
    std::ranges::copy_if(glyphs, std::back_inserter(inked), &DotFont::Glyph::height);
    std::vector<DotFont::Glyph> ascii;
    std::ranges::copy_if(inked, std::back_inserter(ascii), [](const DotFont::Glyph& glyph) {
        const auto c = static_cast<char>(glyph.character);
        return glyph.character < 0x80 && (is_letter(c) || is_digit(c));
    });
    const Extent letters = extent_of(ascii);
    const auto too_high = std::ranges::count_if(
        inked, [&](const DotFont::Glyph& glyph) { return glyph.ink().bands() > letters.bands(); });
    return too_high * 2 > std::ssize(inked) ? extent_of(inked) : letters;
}

}  // namespace

DotFont::DotFont(Data data) : letters_(extent_of_letters(data.glyphs)) {
    std::ranges::stable_sort(data.glyphs, {}, &Glyph::character);
    data.glyphs.shrink_to_fit();
    data.columns.shrink_to_fit();
    data_ = std::make_shared<const Data>(std::move(data));
    set_line(std::max({data_->line.bands(), data_->has_metrics ? 0 : letters_.bands(), 1U}));
}

// The baseline stays where the font declares it, unless that would cut off letters which fit.
void DotFont::set_line(unsigned bands) {
    bands_ = bands;
    ascent_ = letters_.height() <= rows()
                  ? std::clamp(data_->line.top, letters_.top, letters_.bottom + rows())
                  : data_->line.top;
}

unsigned DotFont::min_bands() const {
    return std::max(std::min(data_->line.bands(), letters_.bands()), 1U);
}

std::optional<DotFont> DotFont::fitted_to(unsigned bands) const {
    DotFont fitted = *this;
    fitted.set_line(bands_ <= bands ? bands_ : min_bands());
    return fitted.bands_ <= bands ? std::optional(std::move(fitted)) : std::nullopt;
}

DotFont DotFont::on_baseline_of(const DotFont& other) const {
    DotFont moved = *this;
    moved.ascent_ = other.ascent_;
    return moved;
}

const DotFont::Glyph* DotFont::find(char32_t c) const {
    // Chinese and Japanese fonts may have ASCII only in its full-width forms.
    constexpr char32_t to_full_width = U'！' - U'!';
    for (const char32_t form : {c, c > ' ' && c <= '~' ? char32_t{c + to_full_width} : c}) {
        const auto found = std::ranges::lower_bound(data_->glyphs, form, {}, &Glyph::character);
        if (found != data_->glyphs.end() && found->character == form) {
            return found->height <= rows() || bands_ >= data_->line.bands() ? &*found : nullptr;
        }
    }
    return nullptr;
}

// A glyph that sticks out of the line, such as a capital with an accent, is moved into it if it fits.
void DotFont::draw(const Glyph& glyph, std::span<Bytes> line, std::size_t x) const {
    const int on_baseline = ascent_ - glyph.top;
    const int first_row =
        glyph.height <= rows() ? std::clamp(on_baseline, 0, rows() - glyph.height) : on_baseline;
    std::size_t next = glyph.offset;
    for (std::size_t column = x; column < x + glyph.width; ++column) {
        for (int row = first_row; row < first_row + glyph.height; row += 8) {
            // These eight dots can lie in two bands. The shift rounds down, also for a negative row.
            const int band = row >> 3;
            const unsigned dots = unsigned{data_->columns[next++]} << (row & 7);
            for (const int half : {0, 1}) {
                if (band + half >= 0 && band + half < std::ssize(line)) {
                    line[band + half][column] |= low_byte(dots >> (8 * half));
                }
            }
        }
    }
}

bool DotFont::operator==(const DotFont& other) const {
    return bands_ == other.bands_ && ascent_ == other.ascent_ &&
           (data_ == other.data_ || *data_ == *other.data_);
}

const DotFont& built_in_font() {
    static const DotFont font = read_bdf(built_in_bdf(), "5x8").font;
    return font;
}

const DotFont& narrow_font() {
    static const DotFont font = read_bdf(narrow_bdf(), "4x6").font.on_baseline_of(built_in_font());
    return font;
}

}  // namespace ch45x::display
