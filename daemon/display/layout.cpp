#include "display/layout.hpp"

#include <algorithm>

namespace ch45x::display {
namespace {

constexpr Byte underscore = 0x08;
constexpr std::size_t scroll_gap = 3;

struct Placed {
    Shown shown;
    std::size_t end = 0;
};

// How many cells the symbols take depends on where they start, since only some positions may have a point.
std::optional<Placed> place(std::span<const Symbol> symbols, const Face& face, std::size_t start) {
    Placed placed{{Bytes(face.positions())}, start};
    Bytes& frame = placed.shown.frame;
    std::size_t& next = placed.end;
    bool may_take_point = false;
    for (const Symbol& symbol : symbols) {
        const bool glyph = symbol.kind == Symbol::Kind::Glyph;
        if (symbol.kind == Symbol::Kind::Colon && !placed.shown.colon && next > 0 &&
            face.colon_after == next - 1) {
            placed.shown.colon = true;
        } else if (!glyph && may_take_point && face.has_point(next - 1)) {
            frame[next - 1] |= point_bit;
        } else if (next == frame.size()) {
            return std::nullopt;
        } else if (glyph) {
            frame[next++] = symbol.segments;
        } else {
            frame[next] = !may_take_point && face.has_point(next) ? point_bit : underscore;
            ++next;
        }
        may_take_point = glyph && (symbol.segments & point_bit) == 0;
    }
    return placed;
}

std::size_t count_of(std::span<const Symbol> symbols, Symbol::Kind kind) {
    return static_cast<std::size_t>(std::ranges::count(symbols, kind, &Symbol::kind));
}

// How far text is from where it should stand.
std::size_t distance(Align align, std::size_t left_margin, std::size_t right_margin) {
    if (align == Align::Center) {
        return std::max(left_margin, right_margin) - std::min(left_margin, right_margin);
    }
    return align == Align::Left ? left_margin : right_margin;
}

Bytes scroll_tape(std::span<const Symbol> symbols, const Face& face) {
    // A moving point would vanish wherever a position lacks one.
    const bool points =
        std::ranges::all_of(face.segments, [](Byte has) { return has_bit(has, point_segment); });
    const Face endless{Bytes(symbols.size(), points ? 0xff : 0x7f)};
    Placed placed = place(symbols, endless, 0).value_or(Placed{});
    placed.shown.frame.resize(placed.end);
    placed.shown.frame.resize(placed.end + scroll_gap);
    return placed.shown.frame;
}

}  // namespace

std::optional<Shown> fit(std::span<const Symbol> symbols, const Face& face, Align align) {
    const std::size_t glyphs = count_of(symbols, Symbol::Kind::Glyph);
    const bool seeks_colon = face.colon_after && count_of(symbols, Symbol::Kind::Colon) > 0;
    std::optional<Shown> best;
    std::pair<bool, std::size_t> best_rank;
    for (std::size_t start = 0; start + glyphs <= face.positions(); ++start) {
        std::optional<Placed> placed = place(symbols, face, start);
        if (!placed) {
            continue;
        }
        const std::pair rank{seeks_colon && !placed->shown.colon,
                             distance(align, start, face.positions() - placed->end)};
        // Further right, text that ends at the same place has found a point for itself.
        if (!best || rank < best_rank || (rank == best_rank && align == Align::Right)) {
            best = std::move(placed->shown);
            best_rank = rank;
        }
        if (align == Align::Left && !best_rank.first) {
            break;
        }
    }
    return best;
}

Layout lay_out_text(std::string_view text, const Face& face, Align align) {
    const std::vector<Symbol> symbols = spell(text);
    if (std::optional<Shown> fitted = fit(symbols, face, align)) {
        return {std::move(*fitted)};
    }
    return {{Bytes(face.positions())}, face.positions() == 0 ? Bytes() : scroll_tape(symbols, face)};
}

}  // namespace ch45x::display
