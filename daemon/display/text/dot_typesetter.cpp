#include <algorithm>

#include "display/text/characters.hpp"
#include "display/text/typesetter.hpp"

namespace ch45x::display {
namespace {

/// One line of text: the columns of each of the font's bands.
using Line = std::vector<Bytes>;

/// Says whether the character at an index is drawn. One that is not still takes its space.
using IsLit = std::function<bool(std::size_t index)>;

class DotTypesetter final : public Typesetter {
public:
    explicit DotTypesetter(const Geometry& geometry)
        : geometry_(geometry), matrix_(*geometry.matrix), font_(geometry.font) {}

    [[nodiscard]] std::u32string spell(std::string_view utf8) const override {
        std::u32string text = display::spell(
            utf8, [&](char32_t c) { return c == '\n' || (c >= ' ' && font_for(c).find(c) != nullptr); });
        // If the text has more lines than the matrix, the extra ones are joined to the last line.
        unsigned line = 0;
        for (char32_t& c : text) {
            c = c == '\n' && ++line >= matrix_.down / font_.bands() ? U' ' : c;
        }
        return text;
    }

    void check(std::string_view what, std::string_view /*utf8*/) const override {
        geometry_.check_not_decoded(fmt::format("{} on a dot matrix", what));
    }

    [[nodiscard]] unsigned digits_per_line() const override {
        return static_cast<unsigned>(matrix_.width() / width_of(U"0"));
    }

    [[nodiscard]] std::optional<Layout> fit(std::u32string_view text, const Style& style) const override {
        Layout layout = typeset(text, style);
        return layout.scrolls() ? std::nullopt : std::optional(std::move(layout));
    }

    [[nodiscard]] Layout typeset(std::u32string_view text, const Style& style) const override {
        Layout layout =
            lay_out_lines(text, style, [&](std::size_t index) { return text[index] != style.unlit; });
        if (style.blinking.count > 0 && !layout.scrolls()) {
            const auto blinks = [&](std::size_t index) { return style.blinking.contains(index); };
            layout.fixed.blinking_segments = lay_out_lines(text, style, blinks).fixed.segments;
        }
        return layout;
    }

    [[nodiscard]] Layout dashes() const override {
        return typeset(std::u32string(std::max<std::size_t>(matrix_.width() / width_of(U"-"), 1), U'-'),
                       {Align::Center});
    }

private:
    [[nodiscard]] Layout lay_out_lines(std::u32string_view text, const Style& style,
                                       const IsLit& is_lit) const {
        std::vector<Bytes> bands;
        std::size_t length = 0;
        for (std::size_t start = 0; start <= text.size();) {
            const std::size_t end = std::min(text.find('\n', start), text.size());
            Line line = draw_line(text.substr(start, end - start),
                                  [&](std::size_t index) { return is_lit(start + index); });
            length = std::max(length, line.front().size());
            align(line, style.align);
            std::ranges::move(line, std::back_inserter(bands));
            start = end + 1;
        }
        Layout layout = lay_out_bands(std::move(bands), matrix_, geometry_.positions());
        layout.length = layout.scrolls() ? layout.length : length;
        return layout;
    }

    [[nodiscard]] std::size_t width_of(std::u32string_view text) const {
        return std::max<std::size_t>(
            draw_line(text, [](std::size_t /*index*/) { return false; }).front().size(), 1);
    }

    // Characters that the user's font lacks come from the built-in font, and are drawn at the bottom of the
    // line.
    [[nodiscard]] const DotFont& font_for(char32_t c) const {
        return font_.find(c) != nullptr ? font_ : built_in_font();
    }

    [[nodiscard]] Line draw_line(std::u32string_view text, const IsLit& is_lit) const {
        Line line(font_.bands());
        std::ptrdiff_t pen = 0;
        for (std::size_t index = 0; index < text.size(); ++index) {
            const DotFont& font = font_for(text[index]);
            const DotFont::Glyph* glyph = font.find(text[index]);
            if (glyph == nullptr) {
                continue;
            }
            pen = std::max<std::ptrdiff_t>(pen, -glyph->left);
            const auto first = static_cast<std::size_t>(pen + glyph->left);
            pen += glyph->advance;
            for (Bytes& band : line) {
                band.resize(std::max({band.size(), first + glyph->width, static_cast<std::size_t>(pen)}));
            }
            for (unsigned band = 0; is_lit(index) && band < font.bands(); ++band) {
                std::size_t x = first;
                for (const Byte column : font.columns(*glyph, band)) {
                    line[line.size() - font.bands() + band][x++] |= column;
                }
            }
        }
        return line;
    }

    void align(Line& line, Align alignment) const {
        const std::size_t width = line.front().size();
        // The space after the last glyph may hang over the edge.
        const bool overhangs = width == matrix_.width() + 1 &&
                               std::ranges::all_of(line, [](const Bytes& band) { return band.back() == 0; });
        const std::size_t spare = matrix_.width() - std::min<std::size_t>(width, matrix_.width());
        for (Bytes& band : line) {
            band.resize(overhangs ? width - 1 : width);
            if (alignment != Align::Left) {
                band.insert(band.begin(), alignment == Align::Right ? spare : spare / 2, 0);
            }
        }
    }

    const Geometry& geometry_;
    const Matrix& matrix_;
    const DotFont& font_;
};

}  // namespace

std::unique_ptr<Typesetter> dot_typesetter(const Geometry& geometry) {
    return std::make_unique<DotTypesetter>(geometry);
}

}  // namespace ch45x::display
