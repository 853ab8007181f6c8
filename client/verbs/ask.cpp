#include <nlohmann/json.hpp>

#include "client/cli/verb_context.hpp"
#include "client/verbs/verbs.hpp"
#include "common/protocol/ask_flags.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

RawValue asked_value(AskKind kind, const Strings& words) {
    if (kind == AskKind::Choice) {
        return words;
    }
    if (words.size() > 1) {
        throw Error(Cause::Usage, "{} is one argument too many; a {} has only one start value",
                    quote(words[1]), name_of(kind, ask_kinds));
    }
    return words.front();
}

Outcome<sdbus::MethodReply> call_and_handle_signals(BlockingClient& daemon, const sdbus::MethodCall& call) {
    std::optional<Outcome<sdbus::MethodReply>> outcome;
    const DaemonClient::PendingCall pending =
        daemon.call_async(call, [&](Outcome<sdbus::MethodReply> result) { outcome = std::move(result); });
    while (!outcome) {
        daemon.wait(std::nullopt);
    }
    return std::move(*outcome);
}

}  // namespace

void verb::ask(VerbContext& context) {
    const AskKind kind = parse_enum("the kind of value", context.words.front(), ask_kinds);
    const Strings words(context.words.begin() + 1, context.words.end());
    const RawValue value = asked_value(kind, words);
    const Flags flags = context.parse_flags(ask_flag::all());
    const std::string& path = context.panel_path();
    BlockingClient& daemon = context.daemon();
    if (!daemon.attach()) {
        throw not_running_error(daemon.is_on_user_bus());
    }

    bool has_printed = false;
    const auto print = [&](const std::string& text) {
        context.print(text, {{"value", text}});
        has_printed = true;
    };
    const sdbus::Slot subscription = daemon.on_value_changed(path, print);
    Outcome<sdbus::MethodReply> outcome = call_and_handle_signals(
        daemon, daemon.make_call(path, bus::keypad, "Ask", name_of(kind, ask_kinds), bus::to_variant(value),
                                 bus::to_variant_map(flags.data())));
    if (const auto* error = std::get_if<Error>(&outcome)) {
        // A daemon that was killed has not sent the start again.
        if (error->cause() == Cause::NoDaemon && has_printed) {
            print(flags[ask_flag::from].value_or(std::string(trim(words.front()))));
        }
        throw Error(*error);
    }
    std::string answer;
    std::get<sdbus::MethodReply>(outcome) >> answer;
    print(answer);
}

}  // namespace ch45x::client
