#include "client/verbs/status.hpp"

#include <fmt/ranges.h>
#include <pwd.h>

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>

#include "client/verbs/verbs.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

bool is_paused(const PanelProperties& panel, std::size_t layer) {
    return layer < panel.layers_paused.size() && panel.layers_paused[layer];
}

nlohmann::json panel_json(const PanelStatus& status) {
    using nlohmann::json;
    const PanelProperties& panel = status.panel;
    json result{{"name", panel.name},
                {"state", panel.state},
                {"problem", panel.problem},
                {"warnings", panel.warnings},
                {"frame", panel.frame},
                {"colon", panel.colon},
                {"brightness", panel.brightness},
                {"light", panel.light},
                {"on", panel.on},
                {"blinking", panel.blinking},
                {"leds", panel.leds},
                {"asleep", panel.asleep},
                {"counters", panel.counters},
                {"dark_because", panel.dark_because},
                {"simulated", status.simulated},
                {"keypad", !status.keypad.scanned_digs.empty()},
                {"keys", names_of(status.keypad.keys)},
                {"chips", json::array()},
                {"fields", json::object()},
                {"layers", json::array()},
                {"idle", nullptr}};
    for (const ChipRow& chip : panel.chips) {
        result["chips"].push_back({{"description", chip.description},
                                   {"state", chip.state},
                                   {"count", chip.count},
                                   {"acknowledges", chip.acknowledges}});
    }
    for (const FieldRow& field : panel.fields) {
        result["fields"][field.name] = {{"first", field.first}, {"count", field.count}};
    }
    for (std::size_t i = 0; i < panel.layers.size(); ++i) {
        const LayerRow& layer = panel.layers[i];
        result["layers"].push_back({{"name", layer.name},
                                    {"owner", owner_name(layer)},
                                    {"priority", layer.priority},
                                    {"ms_left", layer.ms_left < 0 ? json() : json(layer.ms_left)},
                                    {"kind", layer.kind},
                                    {"text", layer.text},
                                    {"paused", is_paused(panel, i)},
                                    {"field", panel.layer_places.at(i).field},
                                    {"state", panel.layer_places.at(i).state}});
    }
    if (!panel.idle.kind.empty()) {
        result["idle"] = {{"kind", panel.idle.kind}, {"text", panel.idle.text}, {"state", panel.idle.state}};
    }
    return result;
}

std::string format_layer(const LayerRow& layer, const LayerPlaceRow& place) {
    const bool is_top = layer.priority == std::numeric_limits<std::int32_t>::max();
    return fmt::format(
        "{}{}: {}{}; priority {}, owner {}{}, {}", layer.name.empty() ? "(passing)" : printable(layer.name),
        place.field.empty() ? "" : " in " + printable(place.field), layer.kind,
        layer.text.empty() ? "" : " " + quote(layer.text), is_top ? "top" : std::to_string(layer.priority),
        printable(owner_name(layer)),
        layer.ms_left < 0 ? "" : fmt::format(", {:.1f}s left", static_cast<double>(layer.ms_left) / 1000),
        place.state);
}

template <typename Value>
std::string format_pairs(const std::map<std::string, Value>& values) {
    Strings pairs;
    for (const auto& [name, value] : values) {
        pairs.push_back(fmt::format("{} {}", printable(name), value));
    }
    return join(pairs, ", ");
}

std::string format_leds(const PanelProperties& panel) {
    std::map<std::string, std::string> leds = panel.leds;
    if (panel.colon && leds.contains("colon") && leds["colon"] == "off") {
        leds["colon"] = "lit by the content";
    }
    return format_pairs(leds);
}

std::string format_brightness(const PanelProperties& panel) {
    if (panel.light == 0 || panel.light == panel.brightness) {
        return fmt::format("{}%", panel.brightness);
    }
    return fmt::format("{}%, and {}% for {}", panel.brightness, panel.light,
                       panel.content_brightness >= 0 ? "this content" : "the night");
}

std::string format_fields(const std::vector<FieldRow>& fields) {
    std::map<std::string, std::string> ranges;
    for (const FieldRow& field : fields) {
        ranges[field.name] = fmt::format("{} to {}", field.first, field.first + field.count - 1);
    }
    return format_pairs(ranges);
}

std::string format_panel(const PanelStatus& status) {
    const PanelProperties& panel = status.panel;
    Strings lines{fmt::format("{}: {}{}{}", printable(panel.name), panel.state,
                              panel.asleep ? ", asleep" : "", status.simulated ? " (simulated)" : "")};
    const auto add = [&](std::string_view label, const std::string& text) {
        if (!text.empty()) {
            lines.push_back(fmt::format("  {:<11}{}", label, text));
        }
    };
    add("problem", printable(panel.problem));
    for (const std::string& warning : panel.warnings) {
        add("warning", printable(warning));
    }
    for (const ChipRow& chip : panel.chips) {
        add("chip", fmt::format("{}: {}{}", printable(chip.description), printable(chip.state),
                                chip.acknowledges == "no" ? ", does not acknowledge" : ""));
    }
    add("frame", hex_bytes(panel.frame) + (panel.colon ? ", colon" : ""));
    add("brightness", format_brightness(panel));
    for (const std::string& reason : panel.dark_because) {
        add("dark", describe(parse_enum("a reason", reason, darkness_names)));
    }
    add("blinking", panel.blinking.empty() ? "" : fmt::format("[{}]", fmt::join(panel.blinking, ",")));
    add("leds", format_leds(panel));
    add("fields", format_fields(panel.fields));
    if (const KeypadProperties& keypad = status.keypad; !keypad.scanned_digs.empty()) {
        add("keys", keypad.keys.empty() ? "none has a name" : printable(join(names_of(keypad.keys), " ")));
    }
    for (std::size_t i = 0; i < panel.layers.size(); ++i) {
        add("layer", format_layer(panel.layers[i], panel.layer_places.at(i)) +
                         (is_paused(panel, i) ? ", paused" : ""));
    }
    if (!panel.idle.kind.empty()) {
        add("idle", fmt::format("{} {}, {}", panel.idle.kind, quote(panel.idle.text), panel.idle.state));
    }
    add("counters", format_pairs(panel.counters));
    return join(lines, "\n");
}

}  // namespace

std::string owner_name(const LayerRow& layer) {
    if (layer.name == "base") {
        return "anyone";
    }
    const passwd* entry = getpwuid(layer.owner);
    return entry != nullptr ? valid_utf8(entry->pw_name) : std::to_string(layer.owner);
}

std::string describe(Darkness reason) {
    switch (reason) {
        case Darkness::Off:
            return "it is off; run `ch45xctl on`";
        case Darkness::Asleep:
            return "it is asleep; run `ch45xctl wake`";
        case Darkness::Brightness:
            return "the brightness is 0; run `ch45xctl brightness 100`";
        case Darkness::Night:
            return "it is night, and [night] in its file has brightness = 0; raise that to see it";
        case Darkness::Content:
            return "the content that shows has --brightness 0; write it again without that, or clear it";
        case Darkness::Suspend:
            return "the system is about to suspend; it is lit again after the resume";
        case Darkness::Untouched:
            break;
    }
    return "dark_after_ms has passed with no key and no new content; press a key, or run `ch45xctl wake`";
}

Status read_status(VerbContext& context) {
    const std::string selected = context.has("--panel") ? context.panel_path() : "";
    Status status{context.daemon().manager_properties(), {}};
    if (status.manager.panels.empty() && status.manager.problems.empty()) {
        status.manager.notes.push_back(no_panel_message(status.manager));
    }
    std::map<sdbus::ObjectPath, std::map<std::string, bus::VariantMap>> objects;
    context.daemon()
        .object(bus::root_path)
        ->callMethod("GetManagedObjects")
        .onInterface("org.freedesktop.DBus.ObjectManager")
        .storeResultsTo(objects);
    for (const std::string& name : status.manager.panels) {
        const sdbus::ObjectPath path(bus::panel_path(name));
        if (objects.contains(path) && (selected.empty() || selected == path)) {
            const auto& interfaces = objects.at(path);
            status.panels.push_back({parse_properties<PanelProperties>(interfaces.at(bus::panel)),
                                     parse_properties<KeypadProperties>(interfaces.at(bus::keypad)),
                                     interfaces.contains(bus::simulator)});
        }
    }
    return status;
}

std::string format_status(const Status& status) {
    Strings lines;
    std::ranges::transform(status.panels, std::back_inserter(lines), format_panel);
    std::ranges::transform(status.manager.problems, std::back_inserter(lines), printable);
    std::ranges::transform(status.manager.notes, std::back_inserter(lines), printable);
    return join(lines, "\n");
}

void verb::status(VerbContext& context) {
    const Status status = read_status(context);
    std::vector<nlohmann::json> panels;
    std::ranges::transform(status.panels, std::back_inserter(panels), panel_json);
    context.print(format_status(status), {{"version", status.manager.version},
                                          {"problems", status.manager.problems},
                                          {"notes", status.manager.notes},
                                          {"panels", panels}});
}

}  // namespace ch45x::client
