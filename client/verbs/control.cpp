#include <nlohmann/json.hpp>
#include <numeric>
#include <thread>

#include "client/cli/verb_context.hpp"
#include "client/verbs/verbs.hpp"
#include "common/text/utf8.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::client {
namespace {

// Both are longer than the daemon's polling period, so that it sees the press and then the release.
constexpr auto default_tap_length = 100ms;
constexpr auto pause_after_tap = 50ms;

void tap(VerbContext& context, const std::string& key) {
    const std::chrono::milliseconds length =
        context.has("--for") ? context.duration("--for") : default_tap_length;
    context.simulator().Press(key);
    std::this_thread::sleep_for(length);
    context.simulator().Release();
    std::this_thread::sleep_for(pause_after_tap);
}

void print_simulator_property(VerbContext& context, const std::string& name) {
    Strings lines;
    nlohmann::json value;
    if (name == "lit") {
        const Bytes lit = context.simulator().Lit();
        lines = {hex_bytes(lit)};
        value = lit;
    } else if (name == "violations") {
        lines = context.simulator().Violations();
        value = lines;
    } else {
        const auto counters = context.simulator().Counters();
        for (const auto& [counter, count] : counters) {
            lines.push_back(fmt::format("{} {}", counter, count));
        }
        value = counters;
    }
    if (!lines.empty() || context.has("--json")) {
        context.print(join(lines, "\n"), {{name, value}});
    }
}

}  // namespace

void verb::frame(VerbContext& context) {
    const Bytes frame = context.panel().Frame();
    context.print(hex_bytes(frame),
                  {{"frame", frame}, {"colon", context.has("--json") && context.panel().Colon()}});
}

void verb::brightness(VerbContext& context) {
    if (context.words.empty()) {
        const std::uint32_t percent = context.panel().Brightness();
        context.print(std::to_string(percent), {{"brightness", percent}});
        return;
    }
    const std::string_view word = without_percent_sign(trim(context.words[0]));
    const bool relative = word.starts_with('+') || word.starts_with('-');
    const std::optional<std::int64_t> percent = parse_integer(word);
    if (lower(word) == "up" || lower(word) == "down") {
        context.panel().StepBrightness(lower(word) == "up" ? 1 : -1);
    } else if (percent && relative) {
        context.panel().AdjustBrightness(
            static_cast<std::int32_t>(std::clamp<std::int64_t>(*percent, -100, 100)));
    } else if (percent && std::in_range<std::uint32_t>(*percent)) {
        context.panel().SetBrightness(static_cast<std::uint32_t>(*percent));
    } else {
        throw Error(Cause::Usage,
                    "the brightness cannot be {}; use 0 to 100, up, down, or a change like +10 or -10",
                    quote(context.words[0]));
    }
}

void verb::blink(VerbContext& context) {
    const std::string argument = lower(join(context.words, " "));
    std::vector<std::uint32_t> positions;
    if (argument == "all" || argument == "on") {
        positions.resize(context.panel().Frame().size());
        std::iota(positions.begin(), positions.end(), 0U);
    } else if (argument != "off") {
        for (const std::string& word : context.words) {
            positions.push_back(parse_unsigned("a position", word));
        }
    }
    context.panel().SetBlinking(positions);
}

void verb::off(VerbContext& context) {
    context.panel().SetOn(false);
}

void verb::on(VerbContext& context) {
    context.panel().SetOn(true);
}

void verb::sleep(VerbContext& context) {
    context.panel().Sleep();
}

void verb::wake(VerbContext& context) {
    context.panel().Wake();
}

void verb::chip(VerbContext& context) {
    const std::uint32_t index = context.chip_index();
    const std::string command = valid_utf8(join(context.words, " "));
    WordReader words(command);
    if (words.take("resume")) {
        words.end();
        context.chip().Resume();
    } else if (words.take("read")) {
        const Byte data = context.chip().Read(index, std::string(trim(command).substr(4)));
        context.print(hex_bytes({&data, 1}), {{"data", data}});
    } else {
        context.chip().Write(index, command);
    }
}

void verb::sim(VerbContext& context) {
    WordReader words(join(context.words, " "));
    const Strings commands = split_words(context.verb->choices);
    const std::string& command = commands[words.choice("a sim command", commands)];
    if (context.has("--for") && command != "tap") {
        throw Error(Cause::Usage, "--for is the length of a tap; leave it out");
    }
    if (command == "press" || command == "tap") {
        const std::string key = valid_utf8(words.word("the key"));
        words.end();
        if (command == "tap") {
            tap(context, key);
        } else {
            context.simulator().Press(key);
        }
    } else if (command == "release" && words.left() == 0) {
        context.simulator().Release();
    } else if (command == "lit" || command == "violations" || command == "counters") {
        words.end();
        print_simulator_property(context, command);
    } else {
        context.simulator().Cause(valid_utf8(join(context.words, " ")));
    }
}

void verb::reload(VerbContext& context) {
    context.daemon().manager().Reload();
}

}  // namespace ch45x::client
