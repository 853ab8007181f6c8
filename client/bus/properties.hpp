#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "common/bus/variants.hpp"
#include "common/text/strings.hpp"

/// The daemon's D-Bus properties as plain structs. The XML files in `dbus/` describe each of them.
namespace ch45x::client {

struct ChipRow {
    std::string description;
    std::string state;
    std::uint32_t count = 0;
    std::string acknowledges;  ///< `yes`, `no`, or empty if unknown.
};

struct FieldRow {
    std::string name;
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

struct ColonRow {
    std::uint32_t after = 0;  ///< The position to the left of the colon.
    std::string state;
};

struct LayerRow {
    std::string name;
    std::uint32_t owner = 0;
    std::int32_t priority = 0;
    std::int64_t ms_left = -1;  ///< Negative if the layer does not expire.
    std::string kind;
    std::string text;
};

struct LayerPlaceRow {
    std::string field;  ///< Empty for the whole panel.
    std::string state;
};

struct TopLayerRow {
    std::string name;
    std::string kind;  ///< Empty if the panel has no content.
    std::string text;
};

struct IdleRow {
    std::string kind;  ///< Empty if the panel has no idle content.
    std::string text;
    std::string state;
};

struct KeyRow {
    std::string name;
    std::uint32_t dig = 0;
    std::uint32_t seg = 0;
};

struct ManagerProperties {
    Strings panels;
    Strings problems;
    std::map<std::string, std::string> broken;
    Strings notes;
    std::string config_path;
    std::string version;
};

struct PanelProperties {
    std::string name;
    std::string state;
    std::string problem;
    Strings warnings;
    Bytes frame;
    Bytes segments;
    Bytes blinking_segments;
    bool colon = false;
    bool on = false;
    bool asleep = false;
    std::uint32_t brightness = 0;
    std::uint32_t light = 0;
    std::int32_t content_brightness = -1;
    Strings dark_because;
    std::vector<std::uint32_t> blinking;
    std::map<std::string, std::string> leds;
    std::vector<std::vector<std::uint32_t>> dots;
    std::vector<ColonRow> colons;
    std::vector<FieldRow> fields;
    std::vector<ChipRow> chips;
    std::vector<LayerRow> layers;
    std::vector<LayerPlaceRow> layer_places;  ///< One for each of `layers`.
    std::vector<bool> layers_paused;          ///< Likewise. An older daemon that still runs has none.
    TopLayerRow top_layer;
    IdleRow idle;
    std::map<std::string, std::uint64_t> counters;
};

struct KeypadProperties {
    std::vector<KeyRow> keys;
    std::vector<std::uint32_t> scanned_digs;
    bool lent = false;
};

/// Copies the result of `GetAll`, or the values in `PropertiesChanged`, into `properties`. Members that are
/// not in `values` do not change.
void update(ManagerProperties& properties, const bus::VariantMap& values);
void update(PanelProperties& properties, const bus::VariantMap& values);
void update(KeypadProperties& properties, const bus::VariantMap& values);

template <typename Properties>
Properties parse_properties(const bus::VariantMap& values) {
    Properties properties;
    update(properties, values);
    return properties;
}

/// Returns every name that `SetLed` accepts: the named LEDs, the colon and the points.
Strings led_names(const PanelProperties& panel);

}  // namespace ch45x::client
