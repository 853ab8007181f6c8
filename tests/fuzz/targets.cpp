#include "tests/fuzz/targets.hpp"

#include "common/duration.hpp"
#include "common/error.hpp"
#include "common/utf8.hpp"
#include "config/panel.hpp"
#include "display/graphics.hpp"
#include "panel/saved.hpp"

namespace ch45x::test {
namespace {

using Kind = display::Content::Kind;

void insist(bool holds, const char* promise) {
    if (!holds) {
        throw std::logic_error(promise);
    }
}

void show(const display::Content& content, const display::Face& face) {
    const display::Rendering rendering(content, face, {}, {});
    const display::Shown shown = rendering.at(rendering.next_step({}).value_or(Instant()));
    insist(shown.frame.size() == face.positions(), "a frame has one byte a position");
}

void show_everywhere(const display::Content& content) {
    show(content, {Bytes(8, 0xff)});
    show(content, {{0xff, 0x7f, 0x7f, 0xff}, 1});
    show(content, {{0x7f}});
}

void read_panel(std::string_view input) {
    const config::Panel panel = config::parse_panel("fuzz", input, "fuzz.toml");
    const display::Lighting lighting = display::light(panel.map, {panel.face.segments, true}, {});
    insist(panel.map.read(lighting.steady).frame == panel.face.segments,
           "a map and its inverse change nothing");
    display::dots_of(panel.face);
}

void read_state(std::string_view input) {
    const panel::Saved saved = panel::decode(input);
    insist(panel::decode(panel::encode(saved)) == saved, "state comes back as it was written");
    show_everywhere(saved.base.value_or(display::Content{}));
}

void run(std::string_view target, std::string_view input) {
    const std::string first(input.substr(0, input.find('\n')));
    const std::string rest(input.substr(std::min(first.size() + 1, input.size())));
    if (target == "text") {
        show_everywhere({Kind::Text, std::string(input)});
        show_everywhere({Kind::Clock, first, rest});
    } else if (target == "number") {
        show_everywhere({Kind::Number, first, rest});
    } else if (target == "duration") {
        insist(parse_duration(input) >= 0ms, "a duration is not negative");
    } else if (target == "pbm") {
        show({.kind = Kind::Image, .bytes = {input.begin(), input.end()}}, {Bytes(8, 0xff)});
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
