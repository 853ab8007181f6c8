#include "client/watch/picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "client/watch/canvas.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

// On a panel with a dot matrix or a bar graph, only the positions in fields are drawn as digits.
std::vector<unsigned> digit_positions(const PanelView& view) {
    std::set<unsigned> positions;
    for (unsigned position = 0; view.dots.empty() && position < view.frame.size(); ++position) {
        positions.insert(position);
    }
    for (const FieldRow& field : view.fields) {
        for (unsigned position = field.first; position < field.first + field.count; ++position) {
            positions.insert(position);
        }
    }
    for (const std::vector<unsigned>& row : view.dots) {
        std::ranges::for_each(row, [&](unsigned at) { positions.erase(at / 8); });
    }
    return {positions.begin(), positions.end()};
}

Strings draw_leds(const Canvas& canvas) {
    Strings lines;
    std::size_t used = 0;
    for (const auto& [name, state] : canvas.view.leds) {
        if (name == "colon" && !canvas.view.colons.empty()) {
            continue;
        }
        const std::size_t width = 2 + decode_utf8(printable(name)).size();
        if (lines.empty() || used + width > canvas.options.columns) {
            lines.emplace_back();
            used = 0;
        }
        lines.back() += (used > 0 ? "   " : "") + canvas.dot(canvas.is_lit(state)) + " " + printable(name);
        used += width + 3;
    }
    lines.resize(lines.empty() ? 0 : lines.size() + 1);
    return lines;
}

}  // namespace

bool PanelView::blinks() const {
    const auto is_blinking = [](const auto& light) { return light.second == "blink"; };
    return !dark && (std::ranges::any_of(blinking, [](Byte bits) { return bits != 0; }) ||
                     std::ranges::any_of(colons, is_blinking) || std::ranges::any_of(leds, is_blinking));
}

Byte Canvas::lit_segments(unsigned position) const {
    const unsigned off =
        !options.blink_is_on && position < view.blinking.size() ? view.blinking[position] : 0U;
    return view.dark ? 0 : low_byte(view.frame.at(position) & ~off);
}

bool Canvas::is_lit(const std::string& state) const {
    return !view.dark && (state == "on" || (state == "blink" && options.blink_is_on));
}

std::string Canvas::glyph_for(std::string_view unicode, std::string_view ascii, bool on) const {
    const std::string glyph(options.unicode ? unicode : ascii);
    if (!options.colour) {
        return on ? glyph : " ";
    }
    // An unlit cell also has a different shape, because grey looks lit on a light background.
    const std::string unlit = options.unicode ? "·" : ".";
    return (on ? "\x1b[1;38;5;196m" + glyph : "\x1b[38;5;240m" + unlit) + "\x1b[0m";
}

std::string Canvas::dot(bool on) const {
    return on || options.colour ? glyph_for("●", "O", on) : ".";
}

Strings draw(const PanelView& view, const DrawOptions& options) {
    const Canvas canvas{view, options};
    const std::vector<unsigned> digits = digit_positions(view);
    Strings lines;
    for (unsigned size = 0; size < size_count && (size == 0 || lines.size() > options.rows); ++size) {
        lines.clear();
        for (const Strings& part :
             {draw_dots(canvas, size), draw_digits(canvas, digits, size), draw_leds(canvas)}) {
            lines.insert(lines.end(), part.begin(), part.end());
        }
    }
    if (lines.size() > options.rows && options.rows > 0) {
        lines[options.rows - 1] =
            fmt::format("({} more lines; enlarge the window)", lines.size() - options.rows + 1);
        lines.resize(options.rows);
    }
    return lines;
}

}  // namespace ch45x::client
