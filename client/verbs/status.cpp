#include "client/verbs/status.hpp"

#include <pwd.h>

#include "client/verbs/verbs.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

std::string user_name(std::uint32_t user) {
    const passwd* entry = getpwuid(user);
    return entry != nullptr ? valid_utf8(entry->pw_name) : std::to_string(user);
}

Json gather_panel(const Json& interfaces) {
    const Json& panel = interfaces.at(bus::panel);
    Json status{{"simulated", interfaces.contains(bus::simulator)},
                {"keypad", !interfaces.at(bus::keypad).at("ScannedDigs").empty()},
                {"chips", Json::array()},
                {"dark_because", panel.at("DarkBecause")},
                {"idle", nullptr},
                {"fields", Json::object()},
                {"layers", Json::array()},
                {"keys", Json::array()}};
    for (const std::string& name : split_words(
             "Name State Problem Warnings Frame Colon Brightness Light On Blinking Leds Asleep Counters")) {
        status[lower(name)] = panel.at(name);
    }
    for (const Json& chip : panel.at("Chips")) {
        status["chips"].push_back({{"description", chip.at(0)},
                                   {"state", chip.at(1)},
                                   {"count", chip.at(2)},
                                   {"acknowledges", chip.at(3)}});
    }
    for (const Json& field : panel.at("Fields")) {
        status["fields"][field.at(0).text()] = {{"first", field.at(1)}, {"count", field.at(2)}};
    }
    for (const Json& layer : panel.at("Layers")) {
        const Json& place = panel.at("LayerPlaces").at(status["layers"].size());
        status["layers"].push_back(
            {{"name", layer.at(0)},
             {"owner", layer.at(0) == "base" ? "anyone" : user_name(layer.at(1).number())},
             {"priority", layer.at(2)},
             {"ms_left", layer.at(3).whole() < 0 ? Json() : layer.at(3)},
             {"kind", layer.at(4)},
             {"text", layer.at(5)},
             {"field", place.at(0)},
             {"state", place.at(1)}});
    }
    if (const Json& idle = panel.at("Idle"); !idle.at(0).text().empty()) {
        status["idle"] = {{"kind", idle.at(0)}, {"text", idle.at(1)}, {"state", idle.at(2)}};
    }
    for (const Json& key : interfaces.at(bus::keypad).at("Keys")) {
        status["keys"].push_back(key.at(0));
    }
    return status;
}

std::string text_at(const Json& object, const char* key) {
    const Json& value = object.at(key);
    return value.is_string() ? printable(value.text()) : value.dump();
}

std::string describe_layer(const Json& layer) {
    const std::string name = text_at(layer, "name");
    const bool top = layer.at("priority") == std::numeric_limits<std::int32_t>::max();
    const std::string text = layer.at("text").text();
    return fmt::format(
        "{}{}: {}{}; priority {}, owner {}{}, {}", name.empty() ? "(passing)" : name,
        text_at(layer, "field").empty() ? "" : " in " + text_at(layer, "field"), text_at(layer, "kind"),
        text.empty() ? "" : fmt::format(" {}", quote(text)), top ? "top" : text_at(layer, "priority"),
        text_at(layer, "owner"),
        layer.at("ms_left").is_null() ? "" : fmt::format(", {:.1f}s left", layer.at("ms_left").real() / 1000),
        text_at(layer, "state"));
}

std::string pairs_of(const Json& object) {
    Strings pairs;
    for (const auto& [name, value] : object.members()) {
        pairs.push_back(printable(name) + " " + text_at(object, name.c_str()));
    }
    return join(pairs, ", ");
}

// Content lights the colon while its LED is off.
std::string describe_leds(const Json& panel) {
    Json leds = panel.at("leds");
    if (panel.at("colon").truth() && leds.value("colon", "") == "off") {
        leds["colon"] = "lit by the content";
    }
    return pairs_of(leds);
}

std::string describe_fields(const Json& fields) {
    Strings parts;
    for (const auto& [name, field] : fields.members()) {
        const unsigned first = field.at("first").number();
        parts.push_back(
            fmt::format("{} {} to {}", printable(name), first, first + field.at("count").number() - 1));
    }
    return join(parts, ", ");
}

void describe_panel(const Json& panel, Strings& lines) {
    const auto add = [&](std::string_view label, const std::string& text) {
        if (!text.empty()) {
            lines.push_back(fmt::format("  {:<11}{}", label, text));
        }
    };
    lines.push_back(fmt::format("{}: {}{}{}", text_at(panel, "name"), text_at(panel, "state"),
                                panel.at("asleep").truth() ? ", asleep" : "",
                                panel.at("simulated").truth() ? " (simulated)" : ""));
    add("problem", text_at(panel, "problem"));
    for (const Json& warning : panel.at("warnings")) {
        add("warning", printable(warning.text()));
    }
    for (const Json& chip : panel.at("chips")) {
        add("chip", fmt::format("{}: {}{}", text_at(chip, "description"), text_at(chip, "state"),
                                chip.at("acknowledges") == "no" ? ", does not acknowledge" : ""));
    }
    add("frame", hex_bytes(panel.at("frame").bytes()) + (panel.at("colon").truth() ? ", colon" : ""));
    const bool dimmed = panel.at("light") != 0 && panel.at("light") != panel.at("brightness");
    add("brightness",
        fmt::format("{}%{}", text_at(panel, "brightness"),
                    dimmed ? fmt::format(", and {}% for the night", text_at(panel, "light")) : ""));
    for (const Json& reason : panel.at("dark_because")) {
        add("dark", describe(parse_enum("a reason", reason.text(), darkness_names)));
    }
    add("blinking", panel.at("blinking").empty() ? "" : text_at(panel, "blinking"));
    add("leds", describe_leds(panel));
    add("fields", describe_fields(panel.at("fields")));
    if (panel.at("keypad").truth()) {
        add("keys",
            panel.at("keys").empty() ? "none has a name" : printable(join(panel.at("keys").texts(), " ")));
    }
    for (const Json& layer : panel.at("layers")) {
        add("layer", describe_layer(layer));
    }
    if (const Json& idle = panel.at("idle"); !idle.is_null()) {
        add("idle", fmt::format("{} {}, {}", text_at(idle, "kind"), quote(idle.at("text").text()),
                                text_at(idle, "state")));
    }
    add("counters", pairs_of(panel.at("counters")));
}

}  // namespace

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
        case Darkness::Untouched:
            break;
    }
    return "dark_after_ms has passed with no key and no new content; press a key, or run `ch45xctl wake`";
}

Json gather_status(Session& session) {
    const std::string only = session.has("--panel") ? session.panel() : "";
    const Json manager = session.daemon().get_all(bus::root_path, bus::manager);
    Json status{{"version", manager.at("Version")},
                {"problems", manager.at("Problems")},
                {"notes", manager.at("Notes")},
                {"panels", Json::array()}};
    if (manager.at("Panels").empty() && manager.at("Problems").empty()) {
        status["notes"].push_back(why_no_panel(manager));
    }
    const Json objects = session.daemon()
                             .call(bus::root_path, "org.freedesktop.DBus.ObjectManager", "GetManagedObjects")
                             .at(0);
    for (const Json& name : manager.at("Panels")) {
        const std::string path = bus::panel_path(name.text());
        if (objects.contains(path) && (only.empty() || only == path)) {
            status["panels"].push_back(gather_panel(objects.at(path)));
        }
    }
    return status;
}

std::string describe_status(const Json& status) {
    Strings lines;
    for (const Json& panel : status.at("panels")) {
        describe_panel(panel, lines);
    }
    for (const char* kind : {"problems", "notes"}) {
        for (const Json& line : status.at(kind)) {
            lines.push_back(printable(line.text()));
        }
    }
    return join(lines, "\n");
}

void verb::status(Session& session) {
    const Json status = gather_status(session);
    session.print(describe_status(status), status);
}

}  // namespace ch45x::client
