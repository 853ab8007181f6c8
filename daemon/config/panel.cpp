#include "config/panel.hpp"

#include <algorithm>

#include "chip/troubleshooting.hpp"
#include "common/limits.hpp"
#include "config/conflicts.hpp"
#include "config/sections.hpp"

namespace ch45x::config {
namespace {

struct Section {
    std::string header;  ///< Empty for the top of the file.
    Strings keys;
};

const std::vector<Section>& sections() {
    static const std::vector<Section> all{
        {"", split_words("refresh_ms remember chip display matrix keys idle night")},
        {"[chip]", chip_keys()},
        {"[display]", display_keys()},
        {"[matrix]", matrix_keys()},
        {"[keys]", keypad_keys()},
        {"[idle]", idle_keys()},
        {"[night]", night_keys()}};
    return all;
}

// If a key is valid in another section, its header is probably missing, so the error says that.
void check_keys(const Value& table, std::string_view header) {
    const Strings& known = std::ranges::find(sections(), header, &Section::header)->keys;
    for (const Value& item : table.table()) {
        const auto has_key = [&](const Section& section) {
            return std::ranges::count(section.keys, item.key) > 0;
        };
        const auto owner = std::ranges::find_if(sections(), has_key);
        if (std::ranges::count(known, item.key) > 0 || owner == sections().end()) {
            continue;
        }
        if (owner->header.empty()) {
            throw item.error(
                fmt::format("{} does not belong under {}; move it above the first header", item.key, header));
        }
        throw item.error(
            fmt::format("{} belongs under a {} header; add that header above it", item.key, owner->header));
    }
    table.allow_only(known);
}

// Returns the tables of a section that can be written once as `[name]`, or several times as `[[name]]`.
std::vector<const Value*> find_tables(const Value& root, std::string_view name) {
    const Value* section = root.find(name);
    std::vector<const Value*> tables;
    if (section != nullptr && section->type != Value::Type::List) {
        tables.push_back(section);
    } else if (section != nullptr) {
        std::ranges::transform(section->items, std::back_inserter(tables),
                               [](const Value& table) { return &table; });
    }
    return tables;
}

// Returns the section after checking its keys, or null if the file does not have it.
const Value* find_section(const Value& root, std::string_view name) {
    const Value* section = root.find(name);
    if (section != nullptr) {
        check_keys(*section, fmt::format("[{}]", name));
    }
    return section;
}

}  // namespace

unsigned Panel::digs() const {
    unsigned count = 0;
    for (const chip::Settings& chip : chips) {
        count += chip.digs();
    }
    return count;
}

Panel::Owner Panel::owner_of(unsigned dig) const {
    Owner owner{0, dig};
    while (owner.dig >= chips.at(owner.index).digs()) {
        owner.dig -= chips[owner.index++].digs();
    }
    return owner;
}

Panel parse_panel(std::string name, std::string_view bytes, const std::string& file) {
    if (bytes.size() > limits::file_bytes) {
        throw Error(Cause::LimitExceeded, "{}: larger than the limit of {} bytes; shorten it", file,
                    limits::file_bytes);
    }
    const Value root = parse_toml(bytes, file, "ch45x.toml");
    check_keys(root, "");
    Panel panel;
    panel.name = std::move(name);
    if (const Value* refresh = root.find("refresh_ms")) {
        panel.refresh = refresh->milliseconds(10, true);
    }
    if (const Value* remember = root.find("remember")) {
        panel.remember = remember->boolean();
    }

    const std::vector<const Value*> tables = find_tables(root, "chip");
    if (tables.empty()) {
        throw Error(Cause::BadFile,
                    "{}:1: there is no [chip]; begin with the lines [chip], model = \"ch455\", i2c = 1",
                    file);
    }
    unsigned count = 0;
    for (const Value* table : tables) {
        check_keys(*table, "[chip]");
        count += panel.chips.emplace_back(read_chip(*table)).chain;
        if (count > limits::chips_in_panel) {
            throw table->error(fmt::format("a panel can have at most {} chips; split it into two panels",
                                           limits::chips_in_panel));
        }
        if (const auto warning = chip::watchdog_warning(panel.chips.back())) {
            panel.notes.push_back(*warning);
        }
    }
    check_conflicts(panel.chips, {});
    const Value empty;
    const Value* matrix = find_section(root, "matrix");
    const Value* display_table = find_section(root, "display");
    read_display(display_table != nullptr ? *display_table : empty, matrix, file, panel);
    read_keypad(find_section(root, "keys"), tables, panel);
    if (const Value* idle = find_section(root, "idle")) {
        read_idle(*idle, panel);
    }
    for (const Value* night : find_tables(root, "night")) {
        check_keys(*night, "[night]");
        panel.light.nights.push_back(read_night(*night));
    }
    return panel;
}

}  // namespace ch45x::config
