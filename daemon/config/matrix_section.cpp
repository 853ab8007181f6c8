#include <algorithm>
#include <filesystem>

#include "common/limits.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"
#include "config/sections.hpp"
#include "display/text/bdf.hpp"

namespace ch45x::config {
namespace {

// Returns the entries of a grid, row by row. Throws unless it has `down` rows of `across` entries.
std::vector<const Value*> read_grid(const Value& rows, std::size_t across, std::size_t down) {
    std::vector<const Value*> entries;
    for (const Value& row : rows.list()) {
        if (row.type != Value::Type::List || row.items.size() != across || across == 0 ||
            rows.items.size() != down) {
            throw row.error(fmt::format(
                "{} needs a list for each row of tiles, all of the same length, like [[0, 1], [2, 3]]",
                rows.key));
        }
        for (const Value& entry : row.items) {
            entries.push_back(&entry);
        }
    }
    if (entries.empty()) {
        throw rows.error(fmt::format("{} is empty; for one tile write [[0]]", rows.key));
    }
    return entries;
}

unsigned read_quarter_turns(const Value& value) {
    return static_cast<unsigned>(value.choice({"0", "90", "180", "270"}));
}

}  // namespace

Strings matrix_keys() {
    return {"tiles", "rotation", "mirror", "font"};
}

display::Matrix read_matrix(const Value& table, std::size_t positions, bool upside_down) {
    const Value& tiles = table.require("tiles", "[[0, 1], [2, 3]]");
    if (positions < 8) {
        throw tiles.error(
            fmt::format("a tile needs 8 positions, but the panel has only {}; add a chip", positions));
    }
    display::Matrix matrix;
    matrix.down = static_cast<unsigned>(tiles.list().size());
    matrix.across = tiles.items.empty() ? 0 : static_cast<unsigned>(tiles.items.front().items.size());
    for (const Value* entry : read_grid(tiles, matrix.across, matrix.down)) {
        const unsigned tile = entry->number(0, static_cast<unsigned>(positions / 8 - 1));
        if (std::ranges::count(matrix.tiles, tile) > 0) {
            throw entry->error(fmt::format("tile {} is listed twice; list each tile only once", tile));
        }
        matrix.tiles.push_back(tile);
    }

    const Value* rotation = table.find("rotation");
    if (rotation != nullptr && rotation->type == Value::Type::List) {
        for (const Value* entry : read_grid(*rotation, matrix.across, matrix.down)) {
            matrix.quarter_turns.push_back(read_quarter_turns(*entry));
        }
    } else {
        matrix.quarter_turns.assign(matrix.tiles.size(),
                                    rotation != nullptr ? read_quarter_turns(*rotation) : 0);
    }
    if (const Value* mirror = table.find("mirror")) {
        matrix.mirror = mirror->boolean();
    }

    if (upside_down) {
        std::ranges::reverse(matrix.tiles);
        std::ranges::reverse(matrix.quarter_turns);
        for (unsigned& turns : matrix.quarter_turns) {
            turns = (turns + 2) % 4;
        }
    }
    return matrix;
}

display::DotFont read_font(const Value& table, const display::Matrix& matrix, const std::string& file,
                           Strings& notes) {
    // The built-in font is always loaded here, because it supplies the glyphs that another font lacks.
    const display::DotFont& built_in = display::built_in_font();
    const Value* name = table.find("font");
    if (name == nullptr) {
        return built_in;
    }
    const std::filesystem::path path = std::filesystem::path(file).parent_path() / name->text();
    if (!is_regular_file(path.string())) {
        throw name->error(
            fmt::format("the font {} is not a file that the daemon can access; copy it into the panel file's "
                        "folder, and specify only its file name",
                        printable(path.string())));
    }
    display::BdfFont bdf;
    name->with_location(
        [&] { bdf = display::read_bdf(read_file(path, limits::font_bytes), printable(path.string())); });
    const std::optional<display::DotFont> font = bdf.font.fitted_to(matrix.down);
    if (!font) {
        throw name->error(
            fmt::format("the font needs {} rows, but the dot matrix has only {}; choose a smaller font",
                        bdf.font.min_bands() * 8, matrix.height()));
    }
    if (bdf.unknown_charset) {
        notes.push_back(fmt::format(
            "{}: the font's charset {} is unknown, so it is read as Unicode; if letters are wrong, "
            "set its CHARSET_REGISTRY to a name from `iconv -l`",
            name->place, quote(*bdf.unknown_charset)));
    }
    return *font;
}

}  // namespace ch45x::config
