#include "client/bring_up/setup/steps.hpp"
#include "common/file.hpp"
#include "common/utf8.hpp"

namespace ch45x::client {
namespace {

constexpr auto time_to_press = 20s;

// As they are printed on the pads, row by row.
constexpr auto pad_4x3 = "1 2 3 4 5 6 7 8 9 * 0 #";
constexpr auto pad_4x4 = "1 2 3 A 4 5 6 B 7 8 9 C * 0 # D";

// `prompt` needs `ok`, and can use `back`.
std::string name_for(const std::string& label) {
    if (label == "*" || label == "#") {
        return label == "*" ? "back" : "ok";
    }
    return lower(label);
}

// False if no key came.
bool learn(KeyStream& stream, const std::string& label, const std::string& name, NamedKeys& keys) {
    while (stream.next(now() + 20ms)) {
        // These were pressed before anybody asked.
    }
    print_line(fmt::format("Press {}{} on the panel.", label,
                           lower(label) == lower(name) ? "" : fmt::format(" (\"{}\")", name)));
    const Instant until = now() + time_to_press;
    while (const auto event = stream.next(until)) {
        if (event->action != "press") {
            continue;
        }
        const auto known = std::ranges::find(keys, event->at, &NamedKeys::value_type::second);
        if (known == keys.end()) {
            keys.emplace_back(name, event->at);
            return true;
        }
        print_line(fmt::format("That one is {} already; press {}.", known->first, label));
    }
    print_line("No key came. If none does, check the interrupt line, or set up without it.");
    return false;
}

void name_one_by_one(KeyStream& stream, Dialogue& dialogue, NamedKeys& keys) {
    while (true) {
        const std::string name = dialogue.ask("A name for the next key, like ok or up; nothing ends this:");
        if (name.empty()) {
            return;
        }
        try {
            check_name("a key", name);
        } catch (const Error& problem) {
            print_line(problem.what());
            continue;
        }
        if (std::ranges::count(keys, name, &NamedKeys::value_type::first) > 0) {
            print_line("That name is taken.");
        } else {
            learn(stream, name, name, keys);
        }
    }
}

}  // namespace

NamedKeys name_keys(KeyStream& stream, Dialogue& dialogue) {
    const Strings kinds{"none", "4x3", "4x4", "other"};
    std::string kind;
    while (std::ranges::count(kinds, kind) == 0) {
        kind = lower(dialogue.ask(fmt::format("Which keys does it have? ({})", list_of(kinds)), "none"));
        std::erase(kind, ' ');
        kind = kind == "3x4" ? "4x3" : kind;
    }
    NamedKeys keys;
    if (kind == "other") {
        name_one_by_one(stream, dialogue, keys);
    } else if (kind != "none") {
        for (const std::string& label : split_words(kind == "4x3" ? pad_4x3 : pad_4x4)) {
            if (!learn(stream, label, name_for(label), keys) &&
                !dialogue.confirm("Go on with the next key?", false)) {
                break;
            }
        }
    }
    return keys;
}

}  // namespace ch45x::client
