#pragma once

#include "common/toml/value.hpp"
#include "config/panel.hpp"

/// A reader for each part of a panel file, and the keys that it takes.
namespace ch45x::config {

Strings chip_keys();
chip::Settings read_chip(const Value& table);

Strings display_keys();
Strings matrix_keys();
void read_display(const Value& table, const Value* matrix, const std::string& file, Panel& panel);
display::WiringMap read_map(const Value& table, const Panel& panel);
display::Matrix read_matrix(const Value& table, std::size_t positions, bool upside_down);
display::DotFont read_font(const Value& table, const display::Matrix& matrix, const std::string& file);

/// Also decides which chips scan keys. `chips` are their tables.
Strings keypad_keys();
void read_keypad(const Value* table, const std::vector<const Value*>& chips, Panel& panel);

/// After the display.
Strings idle_keys();
void read_idle(const Value& table, Panel& panel);

Strings night_keys();
display::Night read_night(const Value& table);

}  // namespace ch45x::config
