#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <set>

#include "client/bus/key_queue.hpp"
#include "client/cli/verb_context.hpp"
#include "client/verbs/verbs.hpp"
#include "common/protocol/key_actions.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/text/utf8.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::client {
namespace {

std::set<std::string> selected_actions(const VerbContext& context, std::string_view default_actions) {
    std::string list = context.has("--action") ? context.value("--action") : std::string(default_actions);
    std::ranges::replace(list, ',', ' ');
    const Strings all = names_of(key_actions);
    WordReader words(list);
    std::set<std::string> actions;
    do {
        actions.insert(all[words.choice("the action", all)]);
    } while (words.left() > 0);
    return actions;
}

// While a trial has the keypad, `read-key` fails, but `monitor` only receives no events.
std::set<std::string> selected_keys(VerbContext& context, bool only_first) {
    const KeypadProperties keypad = context.keypad_properties();
    if (keypad.scanned_digs.empty()) {
        throw no_keypad_error();
    }
    if (only_first && keypad.lent) {
        throw keypad_lent_error();
    }
    std::set<std::string> keys;
    for (const std::string& word : context.words) {
        keys.insert(context.keypad().NameOf(valid_utf8(word)));
    }
    return keys;
}

// Prints the selected events. With `only_first`, it prints only the key name of the first event.
void print_events(VerbContext& context, bool only_first) {
    const std::set<std::string> actions =
        selected_actions(context, only_first ? "press" : "press hold repeat release");
    std::optional<Instant> deadline;
    if (context.has("--timeout")) {
        deadline = loop::now() + context.duration("--timeout");
    }
    BlockingClient& daemon = context.daemon();
    KeyQueue events(daemon, context.panel_path(), context.has("--action"));
    std::set<std::string> keys;
    // The keypad can change with a reload, a trial or a restart, so the keys are looked up again.
    const auto refresh = [&] { daemon.call_if_running([&] { keys = selected_keys(context, only_first); }); };
    const auto on_change = [&](const PropertiesSignal& /*change*/) { refresh(); };
    const std::array subscriptions{daemon.on_properties_changed(context.panel_path(), bus::keypad, on_change),
                                   daemon.on_properties_changed(bus::root_path, bus::manager, on_change),
                                   daemon.follow_restarts([&](bool running) {
                                       if (running) {
                                           refresh();
                                       }
                                   })};
    keys = selected_keys(context, only_first);
    while (const auto event = events.next(deadline)) {
        if (!actions.contains(event->action) || !(keys.empty() || keys.contains(event->name))) {
            continue;
        }
        context.print(only_first ? event->name : event->name + " " + event->action,
                      {{"name", event->name},
                       {"action", event->action},
                       {"dig", event->at.dig},
                       {"seg", event->at.seg},
                       {"monotonic_usec", event->monotonic_usec}});
        if (only_first) {
            return;
        }
    }
    throw Error(Cause::TimedOut, "timed out after {}", context.value("--timeout"));
}

}  // namespace

void verb::read_key(VerbContext& context) {
    print_events(context, true);
}

void verb::monitor(VerbContext& context) {
    print_events(context, false);
}

}  // namespace ch45x::client
