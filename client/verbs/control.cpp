#include <nlohmann/json.hpp>
#include <numeric>

#include "client/cli/verb_context.hpp"
#include "client/verbs/verbs.hpp"
#include "common/text/utf8.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::client {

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

void verb::reload(VerbContext& context) {
    context.daemon().manager().Reload();
}

}  // namespace ch45x::client
