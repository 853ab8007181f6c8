#include <set>

#include "client/bus/key_stream.hpp"
#include "client/cli/session.hpp"
#include "client/verbs/verbs.hpp"
#include "common/protocol/key_actions.hpp"
#include "common/protocol/prompt_flags.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/system/file.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::client {
namespace {

std::set<std::string> chosen_actions(const Session& session, std::string_view usual) {
    std::string list = session.has("--action") ? session.value("--action") : std::string(usual);
    std::ranges::replace(list, ',', ' ');
    const Strings all = names_of(key_actions);
    WordReader words(list);
    std::set<std::string> actions;
    do {
        actions.insert(all[words.choice("the action", all)]);
    } while (words.left() > 0);
    return actions;
}

// A wait for one key ends when a trial takes the keypad. A monitor only falls silent meanwhile.
std::set<std::string> chosen_keys(Session& session, bool only_first) {
    const Json keypad = session.daemon().get_all(session.panel(), bus::keypad);
    if (keypad.at("ScannedDigs").empty()) {
        throw no_keypad_error();
    }
    if (only_first && keypad.at("Lent").truth()) {
        throw keypad_lent_error();
    }
    std::set<std::string> keys;
    for (const std::string& word : session.words()) {
        keys.insert(session.call(bus::keypad, "NameOf", {word}).at(0).text());
    }
    return keys;
}

// Calls `look` whenever the keypad may be another, unless the daemon has gone again by then.
void watch_keypad(Session& session, const std::function<void()>& look) {
    const auto look_if_there = [look] {
        try {
            look();
        } catch (const Error& problem) {
            if (problem.cause() != Cause::NoDaemon) {
                throw;
            }
        }
    };
    session.daemon().watch(session.panel(), bus::keypad, look_if_there);
    session.daemon().watch(bus::root_path, bus::manager, look_if_there);
    session.daemon().follow([look_if_there](bool running) {
        if (running) {
            look_if_there();
        }
    });
}

// Prints the events that the arguments ask for: the first by its key's name, or else all of them.
void print_events(Session& session, bool only_first) {
    const std::set<std::string> actions =
        chosen_actions(session, only_first ? "press" : "press hold repeat release");
    std::optional<Instant> until;
    if (session.has("--timeout")) {
        until = now() + std::chrono::milliseconds(session.milliseconds("--timeout"));
    }
    KeyStream stream(session.daemon(), session.panel(), session.has("--action"));
    std::set<std::string> keys;
    watch_keypad(session, [&] { keys = chosen_keys(session, only_first); });
    keys = chosen_keys(session, only_first);
    while (const auto event = stream.next(until)) {
        if (!actions.contains(event->action) || !(keys.empty() || keys.contains(event->name))) {
            continue;
        }
        session.print(only_first ? event->name : event->name + " " + event->action,
                      {{"name", event->name},
                       {"action", event->action},
                       {"dig", event->at.dig},
                       {"seg", event->at.seg},
                       {"monotonic_usec", event->monotonic_usec}});
        if (only_first) {
            return;
        }
    }
    throw Error(Cause::TimedOut, "timed out after {}", session.value("--timeout"));
}

}  // namespace

void verb::read_key(Session& session) {
    print_events(session, true);
}

void verb::monitor(Session& session) {
    print_events(session, false);
}

void verb::prompt(Session& session) {
    const Flags flags = session.flags(prompt_flag::all());
    const std::string& panel = session.panel();
    const auto print_entry = [&] {
        const std::string digits =
            session.daemon().call_and_wait(panel, bus::keypad, "PromptWith", {flags.data()}).at(0).text();
        session.print(digits, {{"digits", digits}});
    };
    if (!flags.has(prompt_flag::loop)) {
        print_entry();
        return;
    }
    session.daemon().outlast(
        [&](bool again) {
            if (again) {
                print_error("ch45xctl: ch45xd was restarted; keys in that gap were lost, or heard by others");
            }
            while (true) {
                print_entry();
            }
        },
        std::nullopt);
}

}  // namespace ch45x::client
