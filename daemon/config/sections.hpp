#pragma once

#include "common/toml/value.hpp"
#include "config/panel.hpp"

/// For each section of a panel file, the function that reads it and the list of its keys.
namespace ch45x::config {

Strings chip_keys();
chip::Settings read_chip(const Value& table);

Strings display_keys();
Strings matrix_keys();
void read_display(const Value& table, const Value* matrix, const std::string& file, Panel& panel);
display::WiringMap read_map(const Value& table, const Panel& panel);
display::Matrix read_matrix(const Value& table, std::size_t positions, bool upside_down);
display::DotFont read_font(const Value& table, const display::Matrix& matrix, const std::string& file,
                           Strings& notes);

Strings keypad_keys();
/// Also decides which chips scan keys. `table` is null if there is no [keys]. `chips` are the [chip] tables.
void read_keypad(const Value* table, const std::vector<const Value*>& chips, Panel& panel);

Strings idle_keys();
/// Call this after `read_display`, because the content is checked against the geometry.
void read_idle(const Value& table, Panel& panel);

Strings night_keys();
display::Night read_night(const Value& table);

}  // namespace ch45x::config
