#include "tests/fuzz/targets.hpp"

#include "client/mqtt/commands.hpp"
#include "client/mqtt/discovery.hpp"
#include "client/mqtt/settings.hpp"
#include "common/protocol/number_format.hpp"
#include "common/text/duration.hpp"
#include "common/text/utf8.hpp"
#include "config/panel.hpp"
#include "display/content/drawing.hpp"
#include "display/layers/write.hpp"
#include "display/text/bdf.hpp"
#include "panel/state/saved_state.hpp"

namespace ch45x::test {
namespace {

void insist(bool holds, const char* promise) {
    if (!holds) {
        throw std::logic_error(promise);
    }
}

// A moment whose fields are long, one near the end of 32-bit time, and several in a day whose fields are
// short.
std::vector<Moment> moments() {
    std::vector<Moment> all{{Instant(1h), WallTime(1'695'857'399s)}, {Instant(2h), WallTime(2'147'000'000s)}};
    for (int hour = 0; hour < 24; hour += 5) {
        all.push_back({Instant(hour * 370ms), WallTime(hour * 61min)});
    }
    return all;
}

// What was accepted is drawn at many times, saved, loaded and drawn again, and no step may fail.
void follow_to_the_end(const display::Content& content, const display::Geometry& geometry) {
    display::check(content, geometry);
    try {
        const display::Drawing drawing(content, geometry, {});
        const panel::SavedState saved{.bases = {{content}}, .indicators = {}};
        const panel::SavedState loaded = panel::decode(panel::encode(saved));
        insist(loaded == saved, "content comes back as it was saved");
        const display::Drawing again(loaded.bases.front().content, geometry, {});
        for (const Moment& now : moments()) {
            const display::RenderedFrame rendered = drawing.at(now);
            insist(rendered.frame.segments.size() == geometry.positions(), "a frame has one byte a position");
            insist(!rendered.until || *rendered.until > now.steady, "the next change is still to come");
            insist(again.at(now).frame == rendered.frame, "what was loaded looks the same");
        }
    } catch (const Error& problem) {
        throw std::logic_error(problem.what());
    }
}

display::Geometry face_of(const std::string& keys) {
    return config::parse_panel("fuzz", "[chip]\nmodel = 'ch452'\ndin = 1\ndclk = 2\nload = 3\n" + keys,
                               "fuzz.toml")
        .geometry;
}

const display::Geometry& dot_matrix() {
    static const display::Geometry geometry = face_of("chain = 4\n[matrix]\ntiles = [[0, 1], [3, 2]]");
    return geometry;
}

void show_everywhere(const display::Content& content) {
    static const std::vector<display::Geometry> faces{
        {Bytes(8, 0xff)}, {{0xff, 0x7f, 0x7f, 0xff}, {1}}, {{0x06, 0x7f}}, {}, face_of("decode = 'bcd'"),
        dot_matrix()};
    std::optional<Error> refusal;
    bool taken = false;
    for (const display::Geometry& geometry : faces) {
        try {
            follow_to_the_end(content, geometry);
            taken = true;
        } catch (const Error& problem) {
            refusal = problem;
        }
    }
    if (!taken) {
        throw Error(*refusal);
    }
}

// The lines are a kind, its value, and then a flag each, such as `decimals 2`.
void show(std::string_view input) {
    Strings lines = split(input, '\n');
    lines.resize(std::max<std::size_t>(lines.size(), 2));
    const ContentKind kind = parse_enum("the kind", lines[0], content_kinds);
    Flags flags;
    for (const std::string& line : std::span(lines).subspan(2)) {
        for (const Flag* flag : Flag::all(kind)) {
            if (line.starts_with(flag->info().name)) {
                flags.parse(*flag, trim(std::string_view(line).substr(flag->info().name.size())));
            }
        }
    }
    const bool takes_bytes = kind == ContentKind::Segments || kind == ContentKind::Image;
    show_everywhere(display::parse_content(
        kind, takes_bytes ? RawValue(Bytes(lines[1].begin(), lines[1].end())) : lines[1], flags));
}

void read_panel(std::string_view input) {
    const config::Panel panel = config::parse_panel("fuzz", input, "fuzz.toml");
    const display::LitCrossings lighting =
        display::lit_crossings(panel.map, {panel.geometry.segments, panel.geometry.colons}, {});
    insist(panel.map.read(lighting.steady).segments == panel.geometry.segments,
           "a map and its inverse change nothing");
    insist(panel.geometry.dots().empty() == !(panel.geometry.matrix || panel.geometry.bar_length),
           "only dots and bars have dots");
    for (const display::Content& content : {display::Content(display::Text{valid_utf8(panel.start_text)}),
                                            display::Content(display::Bar{50})}) {
        follow_to_the_end(content, panel.geometry);
        for (const auto& [name, span] : panel.geometry.fields) {
            follow_to_the_end(content, panel.geometry.part(span));
        }
    }
}

void read_dot_font(std::string_view input) {
    display::Geometry geometry = dot_matrix();
    geometry.font = display::read_bdf(input, "fuzz.bdf");
    if (geometry.font.bands() <= geometry.matrix->down) {
        follow_to_the_end(display::Text{"A0\n-é中"}, geometry);
        follow_to_the_end(display::Number::parse("-10.5", {}), geometry);
        follow_to_the_end(display::Number::parse("nan", {}), geometry);
        follow_to_the_end(display::SetDigit{{0, "0"}}.applied_to({Bytes(geometry.positions())}, geometry),
                          geometry);
    }
}

void read_state(std::string_view input) {
    const panel::SavedState saved = panel::decode(input);
    insist(panel::decode(panel::encode(saved)) == saved, "state comes back as it was written");
    for (const display::BaseContent& base : saved.bases) {
        show_everywhere(base.content);
    }
}

// The first line is what follows `ch45x/NODE/PANEL/` in a topic, and the rest its payload.
void take_payload(std::string_view input) {
    const mqtt::Topics topics("hall", "homeassistant");
    const std::string_view leaf = input.substr(0, input.find('\n'));
    const std::string_view payload = input.substr(std::min(leaf.size() + 1, input.size()));
    mqtt::with_removals(mqtt::config_of({"front"}, topics), payload);
    const Strings names = topics.names_in(topics.of("front", leaf));
    if (!mqtt::is_a_command(names)) {
        throw Error(Cause::Usage, "this is no command");
    }
    for (const mqtt::Command& command :
         mqtt::parse_commands(std::span(names).subspan(1, names.size() - 2), payload)) {
        if (const auto* asked = std::get_if<mqtt::Show>(&command)) {
            const display::Write write = display::parse_write(
                asked->kind, asked->value, {asked->kind, asked->options}, {":1", root_user});
            const auto& terms = std::get<display::LayerOptions>(write.target);
            insist(terms.name.starts_with("mqtt") || terms.name.empty(),
                   "a payload reaches only the bridge's layers");
            insist(terms.tied || asked->kind == ContentKind::Clear, "what the bridge writes goes with it");
            if (const auto* content = std::get_if<display::Content>(&write.change)) {
                show_everywhere(*content);
            }
        }
    }
}

// The bus carries only valid UTF-8.
void run(std::string_view target, std::string_view input) {
    const std::string text = valid_utf8(input);
    if (target == "show") {
        show(text);
    } else if (target == "text") {
        show_everywhere(display::Text::parse(text, {}));
        show_everywhere(display::Clock::parse(text, {}));
    } else if (target == "number") {
        const std::string first = text.substr(0, text.find('\n'));
        show_everywhere(display::Number::parse(first, parse_number_format(text.substr(first.size()))));
    } else if (target == "duration") {
        insist(parse_duration(input) >= 0ms, "a duration is not negative");
    } else if (target == "pbm") {
        show_everywhere(display::Image::parse(Bytes(input.begin(), input.end()), {}));
    } else if (target == "bdf") {
        read_dot_font(input);
    } else if (target == "payload") {
        take_payload(input);
    } else if (target == "bridge") {
        mqtt::parse_settings(input, "fuzz.toml");
    } else if (target == "panel") {
        read_panel(input);
    } else {
        insist(target == "state", "the target is known");
        read_state(input);
    }
}

}  // namespace

bool fuzz(std::string_view target, std::string_view input) {
    try {
        run(target, input);
        return true;
    } catch (const Error& problem) {
        insist(printable(problem.what()) == problem.what(), "an error is one printable line");
        return false;
    }
}

}  // namespace ch45x::test
