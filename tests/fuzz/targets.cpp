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
#include "keypad/input/make_input.hpp"
#include "tests/support/pictures_in_memory.hpp"

namespace ch45x::test {
namespace {

void require(bool condition, const char* invariant) {
    if (!condition) {
        throw std::logic_error(invariant);
    }
}

// Returns a time with long strftime fields, one near the end of 32-bit time, and several with short fields.
std::vector<Moment> sample_times() {
    std::vector<Moment> all{{Instant(1h), WallTime(1'695'857'399s)}, {Instant(2h), WallTime(2'147'000'000s)}};
    for (int hour = 0; hour < 24; hour += 5) {
        all.push_back({Instant(hour * 370ms), WallTime(hour * 61min)});
    }
    return all;
}

// Draws accepted content at many times, saves it, loads it and draws it again. No step may fail.
void exercise_content(const display::Content& content, const display::Geometry& geometry) {
    display::check(content, geometry);
    try {
        const display::Drawing drawing(content, geometry, {});
        const panel::SavedState saved{.bases = {{content}}, .indicators = {}};
        const panel::SavedState loaded = save_and_load(saved);
        require(loaded == saved, "content comes back as it was saved");
        const display::Drawing reloaded(loaded.bases.front().content, geometry, {});
        for (const Moment& now : sample_times()) {
            const display::RenderedFrame rendered = drawing.at(now);
            require(rendered.frame.segments.size() == geometry.positions(),
                    "a frame has one byte a position");
            require(!rendered.until || *rendered.until > now.steady, "the next change is still to come");
            require(reloaded.at(now).frame == rendered.frame, "what was loaded looks the same");
        }
    } catch (const Error& error) {
        throw std::logic_error(error.what());
    }
}

display::Geometry geometry_from(const std::string& keys) {
    return config::parse_panel("fuzz", "[chip]\nmodel = 'ch452'\ndin = 1\ndclk = 2\nload = 3\n" + keys,
                               "fuzz.toml")
        .geometry;
}

const display::Geometry& dot_matrix() {
    static const display::Geometry geometry = geometry_from("chain = 4\n[matrix]\ntiles = [[0, 1], [3, 2]]");
    return geometry;
}

void exercise_on_all_geometries(const display::Content& content) {
    static const std::vector<display::Geometry> geometries{{Bytes(8, 0xff)},
                                                           {{0xff, 0x7f, 0x7f, 0xff}, {1}},
                                                           {{0x06, 0x7f}},
                                                           {},
                                                           geometry_from("decode = 'bcd'"),
                                                           dot_matrix()};
    std::optional<Error> last_error;
    bool accepted = false;
    for (const display::Geometry& geometry : geometries) {
        try {
            exercise_content(content, geometry);
            accepted = true;
        } catch (const Error& error) {
            last_error = error;
        }
    }
    if (!accepted) {
        throw Error(*last_error);
    }
}

Flags parse_flag_lines(std::span<const std::string> lines, const std::vector<const Flag*>& known) {
    Flags flags;
    for (const std::string& line : lines) {
        for (const Flag* flag : known) {
            if (line.starts_with(flag->info().name)) {
                flags.parse(*flag, trim(std::string_view(line).substr(flag->info().name.size())));
            }
        }
    }
    return flags;
}

// The input's lines are a content kind, its value, and then one flag per line, such as `decimals 2`.
void fuzz_show(std::string_view input) {
    Strings lines = split(input, '\n');
    lines.resize(std::max<std::size_t>(lines.size(), 2));
    const ContentKind kind = parse_enum("the kind", lines[0], content_kinds);
    const Flags flags = parse_flag_lines(std::span(lines).subspan(2), Flag::all(kind));
    const bool takes_bytes = (kind == ContentKind::Segments && lines[1].find('/') == std::string::npos) ||
                             kind == ContentKind::Image;
    exercise_on_all_geometries(display::parse_content(
        kind, takes_bytes ? RawValue(Bytes(lines[1].begin(), lines[1].end())) : lines[1], flags));
}

// The input's lines are a kind, its value, the keys as one letter each, and then one flag per line.
void fuzz_ask(std::string_view text) {
    using enum keypad::Role;
    Strings lines = split(text, '\n');
    lines.resize(std::max<std::size_t>(lines.size(), 3));
    const AskKind kind = parse_enum("the kind", lines[0], ask_kinds);
    const Flags flags = parse_flag_lines(std::span(lines).subspan(3), ask_flag::all());
    const auto input =
        keypad::make_input(kind, kind == AskKind::Choice ? RawValue(split(lines[1], ',')) : lines[1], flags);
    const display::Geometry geometry =
        lines[2].starts_with('#') ? dot_matrix() : display::Geometry{{0x06, 0xff, 0x7f, 0xff, 0xff}, {2}};
    input->adapt(geometry, {Up, Down, Digit});
    require(input->value().has_value(), "the start is in range");
    for (const char key : lines[2]) {
        const auto role = is_digit(key) ? Digit : std::array{Up, Down, Ok, Back}[static_cast<Byte>(key) % 4];
        const bool accepted = input->take({role, key, key < 'a' ? 10s : 0s});
        require(!accepted || input->value(), "an accepted value is in range");
        const bool scrolls = lay_out(input->echo(geometry), geometry, {}).scrolls();
        require(kind == AskKind::Choice || !scrolls, "a value that is being edited fits");
    }
}

void fuzz_panel(std::string_view input) {
    const config::Panel panel = config::parse_panel("fuzz", input, "fuzz.toml");
    const display::LitCrossings crossings =
        display::lit_crossings(panel.map, {panel.geometry.segments, panel.geometry.colons}, {});
    require(panel.map.read(crossings.steady).segments == panel.geometry.segments,
            "a map and its inverse change nothing");
    require(panel.geometry.dots().empty() == !(panel.geometry.matrix || panel.geometry.bar_length),
            "only dots and bars have dots");
    for (const display::Content& content : {display::Content(display::Text{valid_utf8(panel.start_text)}),
                                            display::Content(display::Bar{50})}) {
        exercise_content(content, panel.geometry);
        for (const auto& [name, span] : panel.geometry.fields) {
            exercise_content(content, panel.geometry.part(span));
        }
    }
}

// A stream can be cut anywhere, and must give the same pictures as the whole file.
void fuzz_pbm(std::string_view input) {
    const display::Image image = display::Image::parse(Bytes(input.begin(), input.end()), {});
    std::string_view half =
        input.substr(0, input.find(utf8_bom) == std::string_view::npos ? input.size() / 2 : 0);
    for (std::size_t index = 0; const std::optional<Picture> picture = take_picture(half); ++index) {
        require(*picture == image.pictures.at(index), "a stream has the pictures of the file");
    }
    exercise_on_all_geometries(image);
}

void fuzz_bdf(std::string_view input) {
    display::Geometry geometry = dot_matrix();
    const display::DotFont font = display::read_bdf(input, "fuzz.bdf").font;
    for (const unsigned bands : {1U, 2U}) {
        geometry.font = font.fitted_to(bands).value_or(display::built_in_font());
        exercise_content(display::Text{"A0\n-é中שلا"}, geometry);
        exercise_content(display::Clock::parse("%l:%M", {}), geometry);
        exercise_content(display::Number::parse("-10.5", {}), geometry);
        exercise_content(display::Number::parse("nan", {}), geometry);
        exercise_content(display::SetDigit{{0, "0"}}.applied_to({Bytes(geometry.positions())}, geometry),
                         geometry);
    }
}

void fuzz_state(std::string_view input) {
    const panel::SavedState saved = load_state(input);
    require(save_and_load(saved) == saved, "state comes back as it was written");
    for (const display::BaseContent& base : saved.bases) {
        exercise_on_all_geometries(base.content);
    }
}

void exercise_bridge_write(const mqtt::Show& show) {
    const Flags flags(show.kind, show.options);
    if (const std::optional<display::Selection> selection = display::parse_selection(flags)) {
        require(selection->only_own_connection, "a payload clears only the bridge's layers");
        return;
    }
    Flags unread = flags;
    const display::LayerOptions options = display::take_layer_options(unread, {":1", root_user});
    require(std::holds_alternative<display::ConnectionLayer>(options.identity) ||
                std::holds_alternative<display::PassingMessage>(options.identity),
            "a payload reaches only the bridge's layers");
    require(options.tied, "what the bridge writes goes with it");
    if (controls_timer(show.kind)) {
        return;
    }
    const display::Write write = display::parse_write(show.kind, show.value, flags, {":1", root_user});
    if (const auto* content = std::get_if<display::Content>(&write.change)) {
        exercise_on_all_geometries(*content);
    }
}

// The first line is the part of a topic after `ch45x/NODE/PANEL/`. The rest is the payload.
void fuzz_payload(std::string_view input) {
    const mqtt::Topics topics("hall", "homeassistant");
    const std::string_view leaf = input.substr(0, input.find('\n'));
    const std::string_view payload = input.substr(std::min(leaf.size() + 1, input.size()));
    mqtt::config_payload(
        {.device = {"front", "", {std::string(leaf)}}, .removed = mqtt::parse_config(payload).components},
        topics);
    require(topics.panel_of_config(topics.config(leaf)) == leaf, "a config's topic names its panel");
    const Strings names = topics.names_in(topics.of("front", leaf));
    if (!mqtt::is_command(names)) {
        throw Error(Cause::Usage, "this is no command");
    }
    for (const mqtt::Command& command :
         mqtt::parse_commands(std::span(names).subspan(1, names.size() - 2), payload)) {
        if (const auto* show = std::get_if<mqtt::Show>(&command)) {
            exercise_bridge_write(*show);
        }
    }
}

// Input that would arrive over D-Bus is made valid UTF-8 first, because D-Bus allows nothing else.
void run(std::string_view target, std::string_view input) {
    const std::string text = valid_utf8(input);
    if (target == "show") {
        fuzz_show(text);
    } else if (target == "ask") {
        fuzz_ask(text);
    } else if (target == "text") {
        exercise_on_all_geometries(display::Text::parse(text, {}));
        exercise_on_all_geometries(display::Clock::parse(text, {}));
    } else if (target == "number") {
        const std::string first = text.substr(0, text.find('\n'));
        exercise_on_all_geometries(
            display::Number::parse(first, parse_number_format(text.substr(first.size()))));
    } else if (target == "duration") {
        require(parse_duration(input) >= 0ms, "a duration is not negative");
    } else if (target == "pbm") {
        fuzz_pbm(input);
    } else if (target == "bdf") {
        fuzz_bdf(input);
    } else if (target == "payload") {
        fuzz_payload(input);
    } else if (target == "bridge") {
        mqtt::parse_settings(input, "fuzz.toml");
    } else if (target == "panel") {
        fuzz_panel(input);
    } else {
        require(target == "state", "the target is known");
        fuzz_state(input);
    }
}

}  // namespace

bool fuzz(std::string_view target, std::string_view input) {
    try {
        run(target, input);
        return true;
    } catch (const Error& error) {
        require(printable(error.what()) == error.what(), "an error is one printable line");
        return false;
    }
}

}  // namespace ch45x::test
