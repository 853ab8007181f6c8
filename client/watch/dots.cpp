#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "client/watch/canvas.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

/// How many dots one character stands for.
struct Block {
    unsigned across;
    unsigned down;
};

bool dot_is_lit(const Canvas& canvas, std::size_t x, std::size_t y) {
    const auto& rows = canvas.view.dots;
    return y < rows.size() && x < rows[y].size() && has_bit(canvas.lit(rows[y][x] / 8), rows[y][x] % 8);
}

std::string block_at(const Canvas& canvas, std::size_t x, std::size_t y, Block block) {
    // Bit by bit, the dots of a Braille pattern: down the left, down the right, and then the lowest two.
    constexpr std::array<Block, 8> braille{{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}}};
    Byte bits = 0;
    for (unsigned i = 0; i < braille.size(); ++i) {
        const auto [right, down] = braille.at(i);
        bits = with_bit(bits, i,
                        right < block.across && down < block.down && dot_is_lit(canvas, x + right, y + down));
    }
    if (block.down == 1) {
        return canvas.dot(bits != 0);
    }
    if (block.down == 2) {
        constexpr auto halves = std::to_array<std::string_view>({" ", "▀", "▄", "█"});
        return canvas.mark(halves.at(bits), std::string_view(" \",#").substr(bits, 1), bits != 0);
    }
    return canvas.mark(encode_utf8(std::u32string(1, U'⠀' + bits)), "#", bits != 0);
}

// Where each field of a dot matrix or a bar stands.
Strings field_places(const Canvas& canvas) {
    Strings lines;
    for (const View::Field& field : canvas.view.fields) {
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
        if (lines.empty() || lines.back().size() + place.size() > canvas.pen.columns) {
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
    constexpr std::array<Block, picture_sizes> blocks{{{1, 1}, {1, 2}, {2, 4}, {2, 4}}};
    const Block block = blocks.at(size);
    const std::size_t width = rows.front().size();
    const char* gap = size == 0 && width * 2 <= canvas.pen.columns ? " " : "";
    const std::size_t most = std::size_t{std::max(canvas.pen.columns, 8U)} * block.across;
    const std::size_t in_a_row = width <= most ? width : most / 8 * 8;
    Strings lines;
    for (std::size_t first = 0; first < width; first += in_a_row) {
        for (std::size_t y = 0; y < rows.size(); y += block.down) {
            std::string& line = lines.emplace_back();
            for (std::size_t x = first; x < std::min(width, first + in_a_row); x += block.across) {
                line += block_at(canvas, x, y, block) + gap;
            }
        }
        if (size < 3) {
            lines.emplace_back();
        }
    }
    if (size < 3) {
        std::ranges::move(field_places(canvas), std::back_inserter(lines));
    }
    return lines;
}

}  // namespace ch45x::client
