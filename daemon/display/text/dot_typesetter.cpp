#include <algorithm>

#include "display/text/bidi.hpp"
#include "display/text/characters.hpp"
#include "display/text/typesetter.hpp"

namespace ch45x::display {
namespace {

/// One line of text: the columns of each of the font's bands.
using Line = std::vector<Bytes>;

/// Says whether the character at an index is drawn. One that is not still takes its space.
using IsLit = std::function<bool(std::size_t index)>;

// Returns true for a digit, and for a space that pads a number, as that of `%l` does.
bool takes_place_of_digit(const VisualLine& text, std::size_t at) {
    const auto is_digit_at = [&](std::size_t place) {
        return place < text.characters.size() && text.characters[place].shape >= '0' &&
               text.characters[place].shape <= '9';
    };
    const auto is_space_at = [&](std::size_t place) { return text.characters[place].shape == ' '; };
    return is_digit_at(at) || (is_space_at(at) && is_digit_at(at + 1) && (at == 0 || is_space_at(at - 1)));
}

class DotTypesetter final : public Typesetter {
public:
    DotTypesetter(const Geometry& geometry, const DotFont& font)
        : geometry_(geometry), matrix_(*geometry.matrix), font_(font) {}

    [[nodiscard]] std::u32string spell(std::string_view utf8) const override {
        std::u32string text = display::spell(
            utf8, [&](char32_t c) { return c == '\n' || is_bidi_control(c) || (c >= ' ' && has_glyph(c)); });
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
        Layout layout = lay_out(text, style);
        return layout.scrolls() ? std::nullopt : std::optional(std::move(layout));
    }

    [[nodiscard]] Layout typeset(std::u32string_view text, const Style& style) const override {
        Layout layout = lay_out(text, style);
        if (layout.scrolls() && style.is_time && font_ == built_in_font()) {
            return DotTypesetter(geometry_, narrow_font()).fit(text, style).value_or(std::move(layout));
        }
        return layout;
    }

    [[nodiscard]] Layout dashes() const override {
        return typeset(std::u32string(std::max<std::size_t>(matrix_.width() / width_of(U"-"), 1), U'-'),
                       {Align::Center});
    }

private:
    [[nodiscard]] Layout lay_out(std::u32string_view text, const Style& style) const {
        Layout layout =
            lay_out_lines(text, style, [&](std::size_t index) { return text[index] != style.unlit; });
        if (style.blinking.count > 0 && !layout.scrolls()) {
            const auto blinks = [&](std::size_t index) { return style.blinking.contains(index); };
            layout.fixed.blinking_segments = lay_out_lines(text, style, blinks).fixed.segments;
        }
        layout.text = text;
        return layout;
    }

    [[nodiscard]] Layout lay_out_lines(std::u32string_view text, const Style& style,
                                       const IsLit& is_lit) const {
        std::vector<Bytes> bands;
        std::set<unsigned> reversed_bands;
        std::size_t length = 0;
        for (std::size_t start = 0; start <= text.size();) {
            const std::size_t end = std::min(text.find('\n', start), text.size());
            const VisualLine visual = in_visual_order(text.substr(start, end - start), style);
            Line line = draw_line(visual, style, [&](std::size_t index) { return is_lit(start + index); });
            length = std::max(length, line.front().size());
            align(line, style.align);
            for (Bytes& band : line) {
                if (visual.right_to_left && band.size() > matrix_.width()) {
                    std::ranges::reverse(band);
                    reversed_bands.insert(static_cast<unsigned>(bands.size()));
                }
                bands.push_back(std::move(band));
            }
            start = end + 1;
        }
        Layout layout = lay_out_bands(std::move(bands), matrix_, geometry_.positions());
        layout.length = layout.scrolls() ? layout.length : length;
        layout.reversed_strips = std::move(reversed_bands);
        return layout;
    }

    [[nodiscard]] VisualLine in_visual_order(std::u32string_view line, const Style& style) const {
        return to_visual_order(line, style.exact ? BaseDirection::LeftToRight : BaseDirection::OfFirstLetter,
                               [this](char32_t c) { return has_glyph(c); });
    }

    [[nodiscard]] std::size_t width_of(std::u32string_view text) const {
        const Line line =
            draw_line(in_visual_order(text, {}), {}, [](std::size_t /*index*/) { return false; });
        return std::max<std::size_t>(line.front().size(), 1);
    }

    // Characters that the user's font lacks come from the built-in font, and are drawn at the bottom of the
    // line.
    [[nodiscard]] const DotFont& font_for(char32_t c) const {
        return font_.find(c) != nullptr ? font_ : built_in_font();
    }

    [[nodiscard]] bool has_glyph(char32_t c) const { return font_for(c).find(c) != nullptr; }

    [[nodiscard]] int widest_digit() const {
        int widest = 0;
        for (char32_t digit = '0'; digit <= '9'; ++digit) {
            widest = std::max<int>(widest, font_for(digit).find(digit)->advance);
        }
        return widest;
    }

    [[nodiscard]] Line draw_line(const VisualLine& text, const Style& style, const IsLit& is_lit) const {
        const int digit_width = style.is_time ? widest_digit() : 0;
        Line line(font_.bands());
        std::ptrdiff_t pen = 0;
        for (std::size_t at = 0; at < text.characters.size(); ++at) {
            const auto [shape, index] = text.characters[at];
            const DotFont& font = font_for(shape);
            const DotFont::Glyph* glyph = font.find(shape);
            if (glyph == nullptr) {
                continue;
            }
            const int advance =
                style.is_time && takes_place_of_digit(text, at) ? digit_width : glyph->advance;
            const int left = glyph->left + (advance - glyph->advance) / 2;
            pen = std::max<std::ptrdiff_t>(pen, -left);
            const auto first = static_cast<std::size_t>(pen + left);
            pen += advance;
            for (Bytes& band : line) {
                band.resize(std::max({band.size(), first + glyph->width, static_cast<std::size_t>(pen)}));
            }
            if (is_lit(index)) {
                font.draw(*glyph, std::span(line).last(font.bands()), first);
            }
        }
        return line;
    }

    void align(Line& line, Align alignment) const {
        const std::size_t width = line.front().size();
        // The space after the last glyph may hang over the edge.
        const bool overhangs = width == matrix_.width() + 1 &&
                               std::ranges::all_of(line, [](const Bytes& band) { return band.back() == 0; });
        for (Bytes& band : line) {
            band.resize(overhangs ? width - 1 : width);
            band.insert(band.begin(), margin_for(alignment, width, matrix_.width()), 0);
        }
    }

    const Geometry& geometry_;
    const Matrix& matrix_;
    const DotFont& font_;
};

}  // namespace

std::unique_ptr<Typesetter> dot_typesetter(const Geometry& geometry) {
    return std::make_unique<DotTypesetter>(geometry, geometry.font);
}

}  // namespace ch45x::display
