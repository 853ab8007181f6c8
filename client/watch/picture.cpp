#include "client/watch/picture.hpp"

#include <algorithm>

#include "common/utf8.hpp"

namespace ch45x::client {
namespace {

// Each letter stands for a cell of that segment; `.` is the point, and `:` the colon.
constexpr auto digit_rows = std::to_array<std::string_view>({
    " aaaa    ",
    "f    b   ",
    "f    b : ",
    " gggg    ",
    "e    c : ",
    "e    c   ",
    " dddd .  ",
});

std::string mark(std::string_view fancy, std::string_view plain, bool lit, const Pen& pen) {
    const std::string glyph(pen.unicode ? fancy : plain);
    if (!pen.colour) {
        return lit ? glyph : " ";
    }
    // What is dark has another shape too, since grey looks lit on a light background.
    const std::string trace = pen.unicode ? "·" : ".";
    return (lit ? "\x1b[1;38;5;196m" + glyph : "\x1b[38;5;240m" + trace) + "\x1b[0m";
}

std::string dot(bool lit, const Pen& pen) {
    return lit || pen.colour ? mark("●", "O", lit, pen) : ".";
}

bool is_lit(const View& view, unsigned position, unsigned segment, const Pen& pen) {
    return !view.dark && has_bit(view.frame.at(position), segment) &&
           (pen.blink_is_on || !view.blinking.contains(position));
}

bool is_lit(const View& view, const std::string& state, const Pen& pen) {
    return !view.dark && (state == "on" || (state == "blink" && pen.blink_is_on));
}

std::string cell(const View& view, unsigned position, char letter, const Pen& pen) {
    if (letter == ':' && static_cast<int>(position) == view.colon_after) {
        const bool blinks = view.leds.contains("colon") && view.leds.at("colon") == "blink";
        return mark("●", "o", view.colon && is_lit(view, blinks ? "blink" : "on", pen), pen);
    }
    const std::size_t segment = std::string_view(segment_letters).find(letter);
    if (segment == std::string_view::npos ||
        !has_bit(view.segments.at(position), static_cast<unsigned>(segment))) {
        return " ";
    }
    const bool lit = is_lit(view, position, static_cast<unsigned>(segment), pen);
    if (letter == '.') {
        return mark("●", "o", lit, pen);
    }
    return letter == 'a' || letter == 'd' || letter == 'g' ? mark("━", "-", lit, pen)
                                                           : mark("┃", "|", lit, pen);
}

void draw_digits(const View& view, const Pen& pen, Strings& lines) {
    const auto count = static_cast<unsigned>(view.frame.size());
    const unsigned in_a_row = std::max(pen.columns / static_cast<unsigned>(digit_rows[0].size()), 1U);
    for (unsigned first = 0; first < count; first += in_a_row) {
        for (const std::string_view row : digit_rows) {
            std::string& line = lines.emplace_back();
            for (unsigned position = first; position < std::min(count, first + in_a_row); ++position) {
                for (const char letter : row) {
                    line += cell(view, position, letter, pen);
                }
            }
        }
        lines.emplace_back();
    }
}

void draw_dots(const View& view, const Pen& pen, Strings& lines) {
    for (const std::vector<unsigned>& row : view.dots) {
        std::string& line = lines.emplace_back();
        for (const unsigned at : row) {
            line += dot(is_lit(view, at / 8, at % 8, pen), pen) + (row.size() * 2 <= pen.columns ? " " : "");
        }
    }
    lines.emplace_back();
}

}  // namespace

bool View::blinks() const {
    return !dark && (!blinking.empty() ||
                     std::ranges::any_of(leds, [](const auto& led) { return led.second == "blink"; }));
}

Strings draw(const View& view, const Pen& pen) {
    Strings lines;
    (view.dots.empty() ? draw_digits : draw_dots)(view, pen, lines);
    Strings leds;
    for (const auto& [name, state] : view.leds) {
        if (name != "colon" || view.colon_after < 0) {
            leds.push_back(dot(is_lit(view, state, pen), pen) + " " + printable(name));
        }
    }
    if (!leds.empty()) {
        lines.push_back(join(leds, "   "));
        lines.emplace_back();
    }
    return lines;
}

}  // namespace ch45x::client
