#include <algorithm>
#include <utility>

#include "common/text/utf8.hpp"
#include "display/text/characters.hpp"
#include "display/text/typesetter.hpp"

namespace ch45x::display {
namespace {

constexpr Byte underscore = 0x08;
constexpr Byte all_but_point = 0x7f;

/// Places characters on digits from a start position. The number of cells that they take depends on the
/// start, because some positions may have no point.
class DigitPlacer {
public:
    DigitPlacer(const Geometry& geometry, const Style& style, unsigned start)
        : frame{Bytes(geometry.positions())}, end(start), geometry_(geometry), style_(style) {
        frame.blinking_segments.resize(style.blinking.count > 0 ? geometry.positions() : 0);
    }

    /// Returns false if the text does not fit.
    bool add(std::u32string_view text) {
        for (index_ = 0; index_ < text.size(); ++index_) {
            if (const char32_t c = text[index_]; !(is_mark(c) ? add_mark(c) : add_glyph(c))) {
                return false;
            }
        }
        return true;
    }

    Frame frame;
    unsigned end;
    unsigned misplaced_marks = 0;  ///< Marks that could not use one of the panel's colons.

private:
    void light(unsigned position, Byte segments) {
        frame.segments[position] |= segments;
        if (style_.blinking.contains(index_)) {
            frame.blinking_segments[position] |= segments;
        }
    }

    bool add_cell(Byte segments) {
        if (end == geometry_.positions() || (style_.exact && !geometry_.can_show(end, segments))) {
            return false;
        }
        light(end++, segments);
        return true;
    }

    bool add_glyph(char32_t c) {
        const Byte segments = segments_of(c, geometry_.glyphs).value_or(0);
        may_take_point_ = (segments & point_bit) == 0;
        return add_cell(segments);
    }

    bool add_mark(char32_t c) {
        const Byte lit = c == style_.unlit ? 0 : 0xff;
        const bool follows_glyph = std::exchange(may_take_point_, false);
        const bool at_colon = end > 0 && geometry_.colons.contains(end - 1) && last_colon_ != end;
        if (at_colon && (c == ':' || (style_.is_time && c == '.' && !geometry_.has_point(end - 1)))) {
            last_colon_ = end;
            if (lit != 0) {
                frame.colons.insert(end - 1);
            }
            return true;
        }
        const bool on_point = follows_glyph && geometry_.has_point(end - 1);
        misplaced_marks += !geometry_.colons.empty() && (c == ':' || (style_.is_time && !on_point)) ? 1 : 0;
        if (on_point) {
            light(end - 1, point_bit & lit);
            return !style_.exact || geometry_.can_show(end - 1, frame.segments[end - 1]);
        }
        const bool own_point = !follows_glyph && end < geometry_.positions() && geometry_.has_point(end);
        return add_cell((own_point ? point_bit : underscore) & lit);
    }

    const Geometry& geometry_;
    const Style& style_;
    std::size_t index_ = 0;  ///< Of the character that is being added.
    bool may_take_point_ = false;
    unsigned last_colon_ = 0;
};

// Returns how far text with these margins is from the requested alignment.
unsigned alignment_error(Align align, unsigned left_margin, unsigned right_margin) {
    if (align == Align::Center) {
        return std::max(left_margin, right_margin) - std::min(left_margin, right_margin);
    }
    return align == Align::Left ? left_margin : right_margin;
}

class DigitTypesetter final : public Typesetter {
public:
    explicit DigitTypesetter(const Geometry& geometry) : geometry_(geometry) {}

    [[nodiscard]] std::u32string spell(std::string_view utf8) const override {
        return display::spell(utf8, [&](char32_t c) { return segments_of(c, geometry_.glyphs).has_value(); });
    }

    void check(std::string_view what, std::string_view utf8) const override {
        for (const char32_t c : geometry_.decodable.empty() ? U"" : spell(utf8)) {
            const Byte segments = segments_of(c, geometry_.glyphs).value_or(0);
            for (unsigned position = 0; position < geometry_.positions(); ++position) {
                if (!geometry_.can_show(position, segments & geometry_.segments[position])) {
                    throw Error(
                        Cause::Unsupported,
                        "{} needs {}, which the chip cannot decode for position {}; remove decode from "
                        "the panel file",
                        what, quote(encode_utf8({&c, 1})), position);
                }
            }
        }
    }

    [[nodiscard]] unsigned digits_per_line() const override { return geometry_.positions(); }

    [[nodiscard]] std::optional<Layout> fit(std::u32string_view text, const Style& style) const override {
        const auto glyphs = static_cast<std::size_t>(std::ssize(text) - std::ranges::count_if(text, is_mark));
        std::optional<Layout> best;
        std::pair<unsigned, unsigned> best_rank;
        for (unsigned start = 0; start + glyphs <= geometry_.positions(); ++start) {
            DigitPlacer placer(geometry_, style, start);
            if (!placer.add(text)) {
                continue;
            }
            const std::pair rank{placer.misplaced_marks,
                                 alignment_error(style.align, start, geometry_.positions() - placer.end)};
            // If right-aligned text ends at the same position from a later start, a mark has found a real
            // point and needs no cell of its own. That is the better layout.
            if (!best || rank < best_rank || (rank == best_rank && style.align == Align::Right)) {
                best = Layout{.fixed = std::move(placer.frame),
                              .length = placer.end - start,
                              .text = std::u32string(text)};
                best_rank = rank;
            }
            if (style.align == Align::Left && best_rank.first == 0) {
                break;
            }
        }
        return best;
    }

    [[nodiscard]] Layout typeset(std::u32string_view text, const Style& style) const override {
        if (std::optional<Layout> fitted = fit(text, style)) {
            return std::move(*fitted);
        }
        if (geometry_.positions() == 0 || (style.exact && !all_positions_have(all_but_point))) {
            return dashes();
        }
        // Scrolling text uses points only if every position has one. Otherwise they would vanish as they
        // move.
        const Geometry unbounded{
            .segments = Bytes(text.size(), all_positions_have(point_bit) ? 0xff : all_but_point),
            .glyphs = geometry_.glyphs};
        const Style scroll_style{.unlit = style.unlit};
        DigitPlacer placer(unbounded, scroll_style, 0);
        placer.add(text);
        placer.frame.segments.resize(placer.end);
        return {.fixed = {Bytes(geometry_.positions())},
                .length = placer.end,
                .strips = {std::move(placer.frame.segments)},
                .text = std::u32string(text)};
    }

    [[nodiscard]] Layout dashes() const override {
        return {{Bytes(geometry_.positions(), segments_of('-', geometry_.glyphs).value_or(0))},
                geometry_.positions()};
    }

private:
    [[nodiscard]] bool all_positions_have(Byte segments) const {
        return std::ranges::all_of(geometry_.segments,
                                   [&](Byte available) { return (available & segments) == segments; });
    }

    const Geometry& geometry_;
};

}  // namespace

std::unique_ptr<Typesetter> digit_typesetter(const Geometry& geometry) {
    return std::make_unique<DigitTypesetter>(geometry);
}

}  // namespace ch45x::display
