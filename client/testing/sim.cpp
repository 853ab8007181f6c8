#include <nlohmann/json.hpp>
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

void tap(VerbContext& context, WordReader& words) {
    const std::chrono::milliseconds length =
        context.has("--for") ? context.duration("--for") : default_tap_length;
    Strings keys{valid_utf8(words.word("the key"))};
    while (words.left() > 0) {
        keys.push_back(valid_utf8(words.word("the key")));
    }
    // `Press` checks the first key. A wrong name among the others must not leave the sequence half done.
    for (const std::string& key : std::span(keys).subspan(1)) {
        context.keypad().NameOf(key);
    }
    for (const std::string& key : keys) {
        context.simulator().Press(key);
        std::this_thread::sleep_for(length);
        context.simulator().Release();
        std::this_thread::sleep_for(pause_after_tap);
    }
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

void verb::sim(VerbContext& context) {
    WordReader words(join(context.words, " "));
    const Strings commands = split_words(context.verb->choices);
    const std::string& command = commands[words.choice("a sim command", commands)];
    if (context.has("--for") && command != "tap") {
        throw Error(Cause::Usage, "--for applies only to `sim tap`; remove it");
    }
    if (command == "tap") {
        tap(context, words);
    } else if (command == "press") {
        const std::string key = valid_utf8(words.word("the key"));
        words.end();
        context.simulator().Press(key);
    } else if (command == "release" && words.left() == 0) {
        context.simulator().Release();
    } else if (command == "lit" || command == "violations" || command == "counters") {
        words.end();
        print_simulator_property(context, command);
    } else {
        context.simulator().Cause(valid_utf8(join(context.words, " ")));
    }
}

}  // namespace ch45x::client
