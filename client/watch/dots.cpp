#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "client/watch/canvas.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

/// The rectangle of dots that one character shows.
struct Block {
    unsigned width;
    unsigned height;
};

bool dot_is_lit(const Canvas& canvas, std::size_t x, std::size_t y) {
    const auto& rows = canvas.view.dots;
    return y < rows.size() && x < rows[y].size() &&
           has_bit(canvas.lit_segments(rows[y][x] / 8), rows[y][x] % 8);
}

std::string draw_block(const Canvas& canvas, std::size_t x, std::size_t y, Block block) {
    // The x and y of each bit of a Unicode Braille pattern.
    constexpr std::array<Block, 8> braille{{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}}};
    Byte bits = 0;
    for (unsigned i = 0; i < braille.size(); ++i) {
        const auto [right, down] = braille.at(i);
        bits = with_bit(
            bits, i, right < block.width && down < block.height && dot_is_lit(canvas, x + right, y + down));
    }
    if (block.height == 1) {
        return canvas.dot(bits != 0);
    }
    if (block.height == 2) {
        constexpr auto halves = std::to_array<std::string_view>({" ", "▀", "▄", "█"});
        return canvas.glyph_for(halves.at(bits), std::string_view(" \",#").substr(bits, 1), bits != 0);
    }
    return canvas.glyph_for(encode_utf8(std::u32string(1, U'⠀' + bits)), "#", bits != 0);
}

// Lists the first and the last dot of each field of a dot matrix or a bar graph.
Strings field_locations(const Canvas& canvas) {
    Strings lines;
    for (const FieldRow& field : canvas.view.fields) {
        std::vector<std::pair<std::size_t, std::size_t>> dots;
        for (std::size_t y = 0; y < canvas.view.dots.size(); ++y) {
            for (std::size_t x = 0; x < canvas.view.dots[y].size(); ++x) {
                if (canvas.view.dots[y][x] / 8 - field.first < field.count) {
                    dots.emplace_back(x, y);
                }
            }
        }
        if (dots.empty()) {
            continue;
        }
        const std::string place =
            fmt::format("{}: {},{} to {},{}   ", printable(field.name), dots.front().first,
                        dots.front().second, dots.back().first, dots.back().second);
        if (lines.empty() || lines.back().size() + place.size() > canvas.options.columns) {
            lines.emplace_back();
        }
        lines.back() += place;
    }
    return lines;
}

}  // namespace

Strings draw_dots(const Canvas& canvas, unsigned size) {
    const auto& rows = canvas.view.dots;
    if (rows.empty()) {
        return {};
    }
    constexpr std::array<Block, size_count> blocks{{{1, 1}, {1, 2}, {2, 4}, {2, 4}}};
    const Block block = blocks.at(size);
    const std::size_t width = rows.front().size();
    const char* gap = size == 0 && width * 2 <= canvas.options.columns ? " " : "";
    const std::size_t max_per_row = std::size_t{std::max(canvas.options.columns, 8U)} * block.width;
    const std::size_t per_row = width <= max_per_row ? width : max_per_row / 8 * 8;
    Strings lines;
    for (std::size_t first = 0; first < width; first += per_row) {
        for (std::size_t y = 0; y < rows.size(); y += block.height) {
            std::string& line = lines.emplace_back();
            for (std::size_t x = first; x < std::min(width, first + per_row); x += block.width) {
                line += draw_block(canvas, x, y, block) + gap;
            }
        }
        if (size < 3) {
            lines.emplace_back();
        }
    }
    if (size < 3) {
        std::ranges::move(field_locations(canvas), std::back_inserter(lines));
    }
    return lines;
}

}  // namespace ch45x::client
