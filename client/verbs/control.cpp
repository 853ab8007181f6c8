#include <numeric>
#include <thread>

#include "client/cli/session.hpp"
#include "client/verbs/verbs.hpp"
#include "common/text/utf8.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::client {
namespace {

// Both are longer than the daemon's polls, so that it sees the key down, and then up.
constexpr auto usual_tap = 100ms;
constexpr auto after_a_tap = 50ms;

void tap(Session& session, const std::string& key) {
    const std::chrono::milliseconds length =
        session.has("--for") ? std::chrono::milliseconds(session.milliseconds("--for")) : usual_tap;
    session.call(bus::simulator, "Press", {key});
    std::this_thread::sleep_for(length);
    session.call(bus::simulator, "Release");
    std::this_thread::sleep_for(after_a_tap);
}

void print_simulator_property(Session& session, const std::string& name) {
    const std::string property = upper(name.substr(0, 1)) + name.substr(1);
    const Json value = session.get(bus::simulator, property.c_str());
    Strings lines;
    if (name == "lit") {
        lines = {hex_bytes(value.bytes())};
    } else if (name == "violations") {
        lines = value.texts();
    } else {
        for (const auto& [counter, count] : value.members()) {
            lines.push_back(counter + " " + count.dump());
        }
    }
    if (!lines.empty() || session.has("--json")) {
        session.print(join(lines, "\n"), {{name, value}});
    }
}

}  // namespace

void verb::frame(Session& session) {
    const Bytes frame = session.get(bus::panel, "Frame").bytes();
    session.print(
        hex_bytes(frame),
        {{"frame", frame}, {"colon", session.has("--json") && session.get(bus::panel, "Colon").truth()}});
}

void verb::led(Session& session) {
    session.call(bus::panel, "SetLed", {session.words()[0], session.words()[1]});
}

void verb::brightness(Session& session) {
    if (session.words().empty()) {
        const Json percent = session.get(bus::panel, "Brightness");
        session.print(percent.dump(), {{"brightness", percent}});
        return;
    }
    const std::string_view word = without_percent_sign(trim(session.words()[0]));
    const bool relative = word.starts_with('+') || word.starts_with('-');
    const std::optional<std::int64_t> percent = parse_integer(word);
    if (percent && relative) {
        session.call(bus::panel, "AdjustBrightness",
                     {static_cast<std::int32_t>(std::clamp<std::int64_t>(*percent, -100, 100))});
    } else if (percent && std::in_range<std::uint32_t>(*percent)) {
        session.call(bus::panel, "SetBrightness", {static_cast<std::uint32_t>(*percent)});
    } else {
        throw Error(Cause::Usage, "the brightness cannot be {}; use 0 to 100, or a change like +10 or -10",
                    quote(session.words()[0]));
    }
}

void verb::blink(Session& session) {
    const std::string all = lower(join(session.words(), " "));
    std::vector<std::uint32_t> positions;
    if (all == "all" || all == "on") {
        positions.resize(session.get(bus::panel, "Frame").bytes().size());
        std::iota(positions.begin(), positions.end(), 0U);
    } else if (all != "off") {
        for (const std::string& word : session.words()) {
            positions.push_back(parse_unsigned("a position", word));
        }
    }
    session.call(bus::panel, "SetBlinking", {positions});
}

void verb::off(Session& session) {
    session.call(bus::panel, "SetOn", {false});
}

void verb::on(Session& session) {
    session.call(bus::panel, "SetOn", {true});
}

void verb::sleep(Session& session) {
    session.call(bus::panel, "Sleep");
}

void verb::wake(Session& session) {
    session.call(bus::panel, "Wake");
}

void verb::chip(Session& session) {
    const std::uint32_t index =
        session.has("--index") ? parse_unsigned("--index", session.value("--index")) : 0;
    const std::string command = join(session.words(), " ");
    WordReader words(command);
    if (words.take("resume")) {
        words.end();
        session.call(bus::chip, "Resume");
    } else if (words.take("read")) {
        const Byte data = low_byte(
            session.call(bus::chip, "Read", {index, std::string(trim(command).substr(4))}).at(0).number());
        session.print(hex_bytes({&data, 1}), {{"data", data}});
    } else {
        session.call(bus::chip, "Write", {index, command});
    }
}

void verb::sim(Session& session) {
    WordReader words(join(session.words(), " "));
    const Strings commands = split_words(session.verb().choices);
    const std::string& command = commands[words.choice("a sim command", commands)];
    if (session.has("--for") && command != "tap") {
        throw Error(Cause::Usage, "--for is the length of a tap; leave it out");
    }
    if (command == "press" || command == "tap") {
        const std::string key = words.word("the key");
        words.end();
        command == "tap" ? tap(session, key) : void(session.call(bus::simulator, "Press", {key}));
    } else if (command == "release" && words.left() == 0) {
        session.call(bus::simulator, "Release");
    } else if (command == "lit" || command == "violations" || command == "counters") {
        words.end();
        print_simulator_property(session, command);
    } else {
        session.call(bus::simulator, "Cause", {join(session.words(), " ")});
    }
}

void verb::reload(Session& session) {
    session.daemon().call(bus::root_path, bus::manager, "Reload");
}

}  // namespace ch45x::client
