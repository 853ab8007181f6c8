#include <algorithm>
#include <array>

#include "client/watch/canvas.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

// Each letter stands for a cell of that segment. `.` is the point, `:` the colon, `;` whichever of them is
// lit, and `#` the whole digit.
const std::array<Strings, picture_sizes> digit_shapes{{
    {" aaaa    ", "f    b   ", "f    b : ", " gggg    ", "e    c : ", "e    c   ", " dddd .  "},
    {" A  ", "fGb:", "eDc."},
    {"#;"},
    {"#"},
}};

// The character that a digit reads as.
char reading_of(Byte lit) {
    constexpr std::string_view shapes =
        "\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f\x40\x08\x77\x7c\x39\x58\x5e\x79\x71\x76\x74\x38\x54\x5c\x73"
        "\x50\x78\x3e\x1c\x6e";
    constexpr std::string_view readings = "0123456789-_AbCcdEFHhLnoPrtUuy";
    const std::size_t at = shapes.find(static_cast<char>(lit & 0x7fU));
    return at != std::string_view::npos ? readings[at] : '?';
}

std::string digit_cell(const Canvas& canvas, unsigned position, char letter) {
    const Byte lit = canvas.lit(position);
    const auto colon = canvas.view.colons.find(position);
    const bool colon_is_lit = colon != canvas.view.colons.end() && canvas.is_lit(colon->second);
    if (letter == '#') {
        const std::string reading(1, reading_of(lit));
        return canvas.mark(reading, reading, (lit & 0x7fU) != 0);
    }
    if (letter == ';') {
        const char* sign = colon_is_lit ? ":" : ".";
        return colon_is_lit || has_bit(lit, point_segment) ? canvas.mark(sign, sign, true) : " ";
    }
    if (letter == ':') {
        return colon != canvas.view.colons.end() ? canvas.mark("●", "o", colon_is_lit) : " ";
    }
    const std::size_t segment = std::string_view(segment_letters).find(lower({&letter, 1}));
    if (segment == std::string_view::npos ||
        !has_bit(canvas.view.segments.at(position), static_cast<unsigned>(segment))) {
        return " ";
    }
    const bool on = has_bit(lit, static_cast<unsigned>(segment));
    if (letter == '.') {
        return canvas.mark("●", "o", on);
    }
    if (letter < 'a') {
        return canvas.mark("_", "_", on);
    }
    return letter == 'a' || letter == 'd' || letter == 'g' ? canvas.mark("━", "-", on)
                                                           : canvas.mark("┃", "|", on);
}

// Each field's name, and a line as far as its last position in this row.
std::string field_labels(const View& view, std::span<const unsigned> row, std::size_t width) {
    std::u32string line;
    for (const View::Field& field : view.fields) {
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
    // Modules come in fours, so rows do too where they can.
    const std::size_t most = std::max<std::size_t>(canvas.pen.columns / width, 1);
    const std::size_t in_a_row = most > 4 && size < 3 && positions.size() > most ? most / 4 * 4 : most;
    Strings lines;
    for (std::size_t first = 0; first < positions.size(); first += in_a_row) {
        const auto row = std::span(positions).subspan(first, std::min(in_a_row, positions.size() - first));
        for (const std::string& letters : shape) {
            std::string& line = lines.emplace_back();
            for (const unsigned position : row) {
                for (const char letter : letters) {
                    line += digit_cell(canvas, position, letter);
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
