#include <algorithm>
#include <array>

#include "client/watch/canvas.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

// The template of a digit in each size. A letter is a cell of that segment, `.` is the point, `:` is the
// colon, `;` is the point or the colon, whichever is lit, and `#` is the whole digit as one character.
const std::array<Strings, size_count> digit_shapes{{
    {" aaaa    ", "f    b   ", "f    b : ", " gggg    ", "e    c : ", "e    c   ", " dddd .  "},
    {" A  ", "fGb:", "eDc."},
    {"#;"},
    {"#"},
}};

// Returns the character that these segments look like, or `?`.
char to_character(Byte lit) {
    constexpr std::string_view shapes =
        "\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f\x40\x08\x77\x7c\x39\x58\x5e\x79\x71\x76\x74\x38\x54\x5c\x73"
        "\x50\x78\x3e\x1c\x6e";
    constexpr std::string_view characters = "0123456789-_AbCcdEFHhLnoPrtUuy";
    const std::size_t at = shapes.find(static_cast<char>(lit & 0x7fU));
    return at != std::string_view::npos ? characters[at] : '?';
}

std::string draw_cell(const Canvas& canvas, unsigned position, char letter) {
    const Byte lit = canvas.lit_segments(position);
    const auto colon = canvas.view.colons.find(position);
    const bool colon_is_lit = colon != canvas.view.colons.end() && canvas.is_lit(colon->second);
    if (letter == '#') {
        const std::string character(1, to_character(lit));
        return canvas.glyph_for(character, character, (lit & 0x7fU) != 0);
    }
    if (letter == ';') {
        const char* sign = colon_is_lit ? ":" : ".";
        return colon_is_lit || has_bit(lit, point_segment) ? canvas.glyph_for(sign, sign, true) : " ";
    }
    if (letter == ':') {
        return colon != canvas.view.colons.end() ? canvas.glyph_for("●", "o", colon_is_lit) : " ";
    }
    const std::size_t segment = std::string_view(segment_letters).find(lower({&letter, 1}));
    if (segment == std::string_view::npos ||
        !has_bit(canvas.view.segments.at(position), static_cast<unsigned>(segment))) {
        return " ";
    }
    const bool on = has_bit(lit, static_cast<unsigned>(segment));
    if (letter == '.') {
        return canvas.glyph_for("●", "o", on);
    }
    if (letter < 'a') {
        return canvas.glyph_for("_", "_", on);
    }
    return letter == 'a' || letter == 'd' || letter == 'g' ? canvas.glyph_for("━", "-", on)
                                                           : canvas.glyph_for("┃", "|", on);
}

// Returns the line under a row of digits. Each field's name is padded with `=` up to its last position.
std::string field_labels(const PanelView& view, std::span<const unsigned> row, std::size_t width) {
    std::u32string line;
    for (const FieldRow& field : view.fields) {
        const auto first = static_cast<std::size_t>(std::ranges::lower_bound(row, field.first) - row.begin());
        const auto end =
            static_cast<std::size_t>(std::ranges::lower_bound(row, field.first + field.count) - row.begin());
        if (first < end) {
            std::u32string label = decode_utf8(printable(field.name));
            label.resize((end - first) * width - 1, '=');
            line.resize(std::max(line.size(), first * width + label.size()), ' ');
            line.replace(first * width, label.size(), label);
        }
    }
    return encode_utf8(line);
}

}  // namespace

Strings draw_digits(const Canvas& canvas, const std::vector<unsigned>& positions, unsigned size) {
    const Strings& shape = digit_shapes.at(size);
    const std::size_t width = shape.front().size();
    // Modules usually have four digits, so a row has a multiple of four if possible.
    const std::size_t max_per_row = std::max<std::size_t>(canvas.options.columns / width, 1);
    const std::size_t per_row =
        max_per_row > 4 && size < 3 && positions.size() > max_per_row ? max_per_row / 4 * 4 : max_per_row;
    Strings lines;
    for (std::size_t first = 0; first < positions.size(); first += per_row) {
        const auto row = std::span(positions).subspan(first, std::min(per_row, positions.size() - first));
        for (const std::string& letters : shape) {
            std::string& line = lines.emplace_back();
            for (const unsigned position : row) {
                for (const char letter : letters) {
                    line += draw_cell(canvas, position, letter);
                }
            }
        }
        if (std::string labels = field_labels(canvas.view, row, width); !labels.empty() && size < 3) {
            lines.push_back(std::move(labels));
        }
        if (size == 0) {
            lines.emplace_back();
        }
    }
    return lines;
}

}  // namespace ch45x::client
