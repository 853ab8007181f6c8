#include <algorithm>

#include "common/limits.hpp"
#include "common/protocol/bus_names.hpp"
#include "common/text/utf8.hpp"
#include "config/sections.hpp"
#include "display/content/text.hpp"
#include "display/text/characters.hpp"

namespace ch45x::config {
namespace {

bool read_boolean(const Value& table, std::string_view key) {
    const Value* value = table.find(key);
    return value != nullptr && value->boolean();
}

std::string read_text(const Value& table, std::string_view key) {
    const Value* value = table.find(key);
    if (value == nullptr) {
        return "";
    }
    const std::string& text = value->text();
    value->with_location([&] { display::Text::parse(text, {}); });
    return text;
}

Byte read_shape(const Value& value) {
    if (value.type == Value::Type::Integer) {
        return static_cast<Byte>(value.number(0, 0xff));
    }
    Byte shape = 0;
    for (const char letter : lower(value.text())) {
        const std::size_t segment = std::string_view(segment_letters).find(letter);
        if (segment == std::string_view::npos && letter != ' ' && letter != ',') {
            throw value.error(fmt::format(
                "the glyph {} cannot be {}; list its segments from a to g and the point, like \"abcf.\"",
                quote(value.key), quote(value.text())));
        }
        shape |= segment != std::string_view::npos ? bit(static_cast<unsigned>(segment)) : Byte{0};
    }
    return shape;
}

display::Glyphs read_glyphs(const Value& table) {
    display::Glyphs glyphs;
    for (const Value& glyph : table.table()) {
        const std::u32string key = display::characters_of(glyph.key);
        if (key.size() != 1 || display::is_mark(key.front())) {
            throw glyph.error(
                fmt::format("{} cannot have a glyph; use a single character other than \".\", \",\" and "
                            "\":\", which light points and colons",
                            quote(glyph.key)));
        }
        if (!glyphs.emplace(key.front(), read_shape(glyph)).second) {
            throw glyph.error(fmt::format("{} already has a glyph; remove one of the two", quote(glyph.key)));
        }
    }
    return glyphs;
}

display::Span read_span(const Value& field, const display::Geometry& geometry) {
    if (field.list().empty() || geometry.positions() == 0) {
        throw field.error(
            fmt::format("the field {} has no positions; list them like [0, 1, 2, 3]", quote(field.key)));
    }
    display::Span span{field.items.front().number(0, geometry.positions() - 1), 0};
    for (const Value& entry : field.items) {
        if (entry.number(0, geometry.positions() - 1) != span.end()) {
            throw entry.error(fmt::format(
                "the field {} must list consecutive positions from left to right, like [0, 1, 2, 3]",
                quote(field.key)));
        }
        ++span.count;
    }
    return span;
}

void read_fields(const Value& table, display::Geometry& geometry) {
    for (const Value& field : table.table()) {
        field.with_location([&] { check_name("a field", field.key); });
        if (geometry.fields.size() == limits::fields) {
            throw field.error(
                fmt::format("a panel can have at most {} fields; merge or remove some", limits::fields));
        }
        const display::Span span = read_span(field, geometry);
        for (const auto& [name, other] : geometry.fields) {
            if (span.overlaps(other)) {
                throw field.error(
                    fmt::format("the fields {} and {} share position {}; remove it from one of them",
                                quote(name), quote(field.key), std::max(span.first, other.first)));
            }
            if (bus::field_path("", name) == bus::field_path("", field.key)) {
                throw field.error(
                    fmt::format("the fields {} and {} would have the same D-Bus object path; rename one",
                                quote(name), quote(field.key)));
            }
        }
        field.with_location([&] { static_cast<void>(geometry.part(span)); });
        geometry.fields[field.key] = span;
    }
}

// Returns true if the chips can light these segments of a position while the rest of their DIGs is dark.
bool can_decode(const Panel& panel, std::size_t position, Byte segments) {
    Bytes lit(panel.map.digs);
    panel.map.light(position, segments, lit);
    return std::ranges::all_of(panel.map.cells[position], [&](const std::optional<Crossing>& at) {
        if (!at) {
            return true;
        }
        const chip::Registers registers = panel.chips[panel.owner_of(at->dig).index].fixed_registers();
        const Byte wanted = panel.map.invert ? low_byte(~unsigned{lit[at->dig]}) : lit[at->dig];
        return registers.decode(registers.encode(wanted)) == wanted;
    });
}

std::vector<std::bitset<256>> decodable_bytes(const Panel& panel) {
    const auto decodes = [](const chip::Settings& chip) { return chip.field(chip::Field::Bcd) != 0; };
    std::vector<std::bitset<256>> all(std::ranges::any_of(panel.chips, decodes) ? panel.map.cells.size() : 0);
    for (std::size_t position = 0; position < all.size(); ++position) {
        for (unsigned segments = 0; segments < 256; ++segments) {
            all[position][segments] = can_decode(panel, position, low_byte(segments));
        }
    }
    return all;
}

}  // namespace

Strings display_keys() {
    return split_words(
        "digits segments points colon upside_down invert brightness dark_after_ms start_text start_ms "
        "stop_text "
        "scroll_ms bar_length leds glyphs fields");
}

void read_display(const Value& table, const Value* matrix, const std::string& file, Panel& panel) {
    display::Geometry& geometry = panel.geometry;
    panel.map = read_map(table, panel);
    panel.map.invert = read_boolean(table, "invert");
    const bool upside_down = read_boolean(table, "upside_down");
    if (matrix != nullptr) {
        geometry.matrix = read_matrix(*matrix, panel.map.cells.size(), upside_down);
        geometry.font = read_font(*matrix, *geometry.matrix, file, panel.notes);
    } else if (upside_down) {
        panel.map.turn_upside_down();
    }
    geometry.segments = panel.map.segments();
    geometry.decodable = decodable_bytes(panel);
    for (const auto& [after, dots] : panel.map.colons) {
        geometry.colons.insert(after);
    }
    if (const Value* step = table.find("scroll_ms")) {
        geometry.scroll_step = step->milliseconds(10, false);
    }
    if (const Value* length = table.find("bar_length")) {
        geometry.bar_length = length->number(1, geometry.segment_count());
    }
    if (const Value* glyphs = table.find("glyphs")) {
        geometry.glyphs = read_glyphs(*glyphs);
    }
    if (const Value* fields = table.find("fields")) {
        read_fields(*fields, geometry);
    }
    if (const Value* brightness = table.find("brightness")) {
        panel.brightness = brightness->number(0, 100);
    }
    if (const Value* dark_after = table.find("dark_after_ms")) {
        panel.light.dark_after = dark_after->milliseconds(100, true, longest_duration);
    }
    panel.start_text = read_text(table, "start_text");
    if (const Value* duration = table.find("start_ms")) {
        panel.start_duration = duration->milliseconds(100, true, longest_duration);
        if (panel.start_text.empty() && panel.start_duration != 0ms) {
            panel.notes.push_back(fmt::format(
                "{}: start_ms has no effect without start_text; add start_text, or remove start_ms",
                duration->place));
        }
    }
    panel.stop_text = read_text(table, "stop_text");
}

}  // namespace ch45x::config
