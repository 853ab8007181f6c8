#pragma once

#include <sdbus-c++/Types.h>

#include "panel/panel.hpp"

/// Builds the list-valued properties of org.ch45x1.Panel.
namespace ch45x::service {

using ChipRow = sdbus::Struct<std::string, std::string, std::uint32_t, std::string>;
using FieldRow = sdbus::Struct<std::string, std::uint32_t, std::uint32_t>;
using ColonRow = sdbus::Struct<std::uint32_t, std::string>;
using PlaceRow = sdbus::Struct<std::string, std::string>;
using IdleRow = sdbus::Struct<std::string, std::string, std::string>;
using TopLayerRow = sdbus::Struct<std::string, std::string, std::string>;
using LayerRow =
    sdbus::Struct<std::string, std::uint32_t, std::int32_t, std::int64_t, std::string, std::string>;

Strings darkness_reasons(const panel::Panel& panel);
TopLayerRow top_layer_row(const panel::Panel& panel);
IdleRow idle_row(const panel::Panel& panel);
std::vector<ColonRow> colon_rows(const panel::Panel& panel);
std::vector<FieldRow> field_rows(const panel::Panel& panel);
std::map<std::string, std::string> led_rows(const panel::Panel& panel);
std::vector<ChipRow> chip_rows(const panel::Panel& panel);
std::vector<LayerRow> layer_rows(const panel::Panel& panel);
std::vector<PlaceRow> place_rows(const panel::Panel& panel);
std::vector<bool> paused_rows(const panel::Panel& panel);

}  // namespace ch45x::service
