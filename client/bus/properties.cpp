#include "client/bus/properties.hpp"

#include <tuple>

namespace ch45x::client {
namespace {

template <typename T>
void read_value(const bus::VariantMap& values, const char* name, T& target) {
    if (const auto found = values.find(name); found != values.end()) {
        target = found->second.get<T>();
    }
}

template <typename Row, typename Tuple>
Row to_row(const Tuple& columns) {
    return std::apply([](const auto&... column) { return Row{column...}; }, columns);
}

// `Columns` are the types of the members of `Row`, in order.
template <typename... Columns, typename Row>
void read_row(const bus::VariantMap& values, const char* name, Row& target) {
    if (const auto found = values.find(name); found != values.end()) {
        const std::tuple<Columns...> columns = found->second.get<sdbus::Struct<Columns...>>();
        target = to_row<Row>(columns);
    }
}

template <typename... Columns, typename Row>
void read_rows(const bus::VariantMap& values, const char* name, std::vector<Row>& target) {
    if (const auto found = values.find(name); found != values.end()) {
        target.clear();
        const auto rows = found->second.get<std::vector<sdbus::Struct<Columns...>>>();
        for (const std::tuple<Columns...>& columns : rows) {
            target.push_back(to_row<Row>(columns));
        }
    }
}

}  // namespace

void update(ManagerProperties& properties, const bus::VariantMap& values) {
    read_value(values, "Panels", properties.panels);
    read_value(values, "Problems", properties.problems);
    read_value(values, "Broken", properties.broken);
    read_value(values, "Notes", properties.notes);
    read_value(values, "ConfigPath", properties.config_path);
    read_value(values, "Version", properties.version);
}

void update(PanelProperties& properties, const bus::VariantMap& values) {
    using std::string, std::uint32_t, std::int32_t, std::int64_t;
    read_value(values, "Name", properties.name);
    read_value(values, "State", properties.state);
    read_value(values, "Problem", properties.problem);
    read_value(values, "Warnings", properties.warnings);
    read_value(values, "Frame", properties.frame);
    read_value(values, "Segments", properties.segments);
    read_value(values, "BlinkingSegments", properties.blinking_segments);
    read_value(values, "Colon", properties.colon);
    read_value(values, "On", properties.on);
    read_value(values, "Asleep", properties.asleep);
    read_value(values, "Brightness", properties.brightness);
    read_value(values, "Light", properties.light);
    read_value(values, "ContentBrightness", properties.content_brightness);
    read_value(values, "DarkBecause", properties.dark_because);
    read_value(values, "Blinking", properties.blinking);
    read_value(values, "Leds", properties.leds);
    read_value(values, "Dots", properties.dots);
    read_value(values, "LayersPaused", properties.layers_paused);
    read_value(values, "Counters", properties.counters);
    read_rows<uint32_t, string>(values, "Colons", properties.colons);
    read_rows<string, uint32_t, uint32_t>(values, "Fields", properties.fields);
    read_rows<string, string, uint32_t, string>(values, "Chips", properties.chips);
    read_rows<string, uint32_t, int32_t, int64_t, string, string>(values, "Layers", properties.layers);
    read_rows<string, string>(values, "LayerPlaces", properties.layer_places);
    read_row<string, string, string>(values, "TopLayer", properties.top_layer);
    read_row<string, string, string>(values, "Idle", properties.idle);
}

void update(KeypadProperties& properties, const bus::VariantMap& values) {
    read_rows<std::string, std::uint32_t, std::uint32_t>(values, "Keys", properties.keys);
    read_value(values, "ScannedDigs", properties.scanned_digs);
    read_value(values, "Lent", properties.lent);
}

Strings led_names(const PanelProperties& panel) {
    Strings names;
    for (const auto& [led, state] : panel.leds) {
        names.push_back(led);
    }
    const Bytes segments = panel.dots.empty() ? panel.segments : Bytes();
    for (std::size_t position = 0; position < segments.size(); ++position) {
        const std::string name = fmt::format("point{}", position);
        if (has_bit(segments[position], point_segment) && !panel.leds.contains(name)) {
            names.push_back(name);
        }
    }
    return names;
}

}  // namespace ch45x::client
