#include <algorithm>

#include "client/cli/session.hpp"
#include "common/system/file.hpp"
#include "common/system/zones.hpp"

namespace ch45x::client {
namespace {

// The shell is to offer file names.
const Strings any_file{":files"};

Strings first_of_each(const Json& rows) {
    Strings names;
    for (const Json& row : rows) {
        names.push_back(row.at(0).text());
    }
    return names;
}

Strings values_of(const Option& flag, Session& session) {
    if (flag.name == "--panel") {
        return session.daemon().get(bus::root_path, bus::manager, "Panels").texts();
    }
    if (flag.name == "--layer") {
        return first_of_each(session.get(bus::panel, "Layers"));
    }
    if (flag.name == "--field") {
        return first_of_each(session.get(bus::panel, "Fields"));
    }
    if (flag.name == "--zone") {
        return zone_names();
    }
    if (flag.value == "PATH") {
        return any_file;
    }
    return flag.choices ? flag.choices() : Strings();
}

Strings leds_of(Session& session) {
    const Json panel = session.daemon().get_all(session.panel(), bus::panel);
    Strings names;
    for (const auto& [led, state] : panel.at("Leds").members()) {
        names.push_back(led);
    }
    const Bytes segments = panel.at("Dots").empty() ? panel.at("Segments").bytes() : Bytes();
    for (std::size_t position = 0; position < segments.size(); ++position) {
        const std::string name = fmt::format("point{}", position);
        if (has_bit(segments[position], point_segment) && !panel.at("Leds").contains(name)) {
            names.push_back(name);
        }
    }
    return names;
}

// A verb's help has its commands like `power on|off`.
Strings choices_after(const Strings& before, std::string_view details) {
    const Strings words = split_words(details);
    Strings found;
    for (std::size_t at = 0; at + before.size() < words.size(); ++at) {
        const auto rest = std::span(words).subspan(at + 1, before.size());
        if (words[at] == before.front() && std::ranges::all_of(rest, [](const std::string& word) {
                return word.find('|') != std::string::npos;
            })) {
            std::ranges::copy(split(rest.back().substr(0, rest.back().find(',')), '|'),
                              std::back_inserter(found));
        }
    }
    return found;
}

Strings arguments_of(const Verb& verb, const Strings& before, Session& session) {
    const bool after_key_command = verb.name == "sim" && before.size() == 1 &&
                                   std::ranges::count(split_words("press tap blip"), before.front()) > 0;
    if (after_key_command || verb.usage == "[KEY...]") {
        return first_of_each(session.get(bus::keypad, "Keys"));
    }
    if (verb.name == "led" && before.empty()) {
        return leds_of(session);
    }
    if (verb.name == "led" && before.size() == 1) {
        return {"on", "off", "blink"};
    }
    if (verb.usage == "FILE" && before.empty()) {
        return any_file;
    }
    return before.empty() ? split_words(verb.choices) : choices_after(before, verb.details);
}

Strings candidates(const Strings& before, std::string_view current) {
    Session session(skim(before));
    const Strings& words = session.words();
    if (const Option* flag = before.empty() ? nullptr : find_option(before.back());
        flag != nullptr && !flag->value.empty()) {
        return values_of(*flag, session);
    }
    const std::string_view name = current.substr(0, current.find('='));
    if (const Option* flag = find_option(name); flag != nullptr && name != current) {
        return values_of(*flag, session);
    }
    const auto verb = words.empty() ? verbs().end() : std::ranges::find(verbs(), words.front(), &Verb::name);
    if (current.starts_with('-')) {
        Strings flags = verb == verbs().end() ? Strings() : names_of(verb->options);
        std::ranges::copy(names_of(global_options()), std::back_inserter(flags));
        return flags;
    }
    return verb == verbs().end() ? names_of(verbs())
                                 : arguments_of(*verb, {words.begin() + 1, words.end()}, session);
}

}  // namespace

void complete(Strings arguments) {
    arguments.resize(std::max<std::size_t>(arguments.size(), 1));
    // bash makes three words of `--align=left`.
    for (std::size_t at = arguments.size() - 1; at > 0; --at) {
        if (arguments[at] == "=" && arguments[at - 1].starts_with("--")) {
            at + 1 == arguments.size()
                ? arguments[at].clear()
                : void(arguments.erase(arguments.begin() + static_cast<std::ptrdiff_t>(at)));
        }
    }
    for (const std::string& word : candidates({arguments.begin(), arguments.end() - 1}, arguments.back())) {
        if (!word.empty()) {
            print_line(word);
        }
    }
}

}  // namespace ch45x::client
