#include <algorithm>

#include "client/cli/session.hpp"
#include "common/file.hpp"

namespace ch45x::client {
namespace {

Strings first_of_each(const Json& rows) {
    Strings names;
    for (const Json& row : rows) {
        names.push_back(row.at(0));
    }
    return names;
}

Strings values_of(const Option& flag, Session& session) {
    if (flag.name == "--panel") {
        return session.daemon().get(bus::root_path, bus::manager, "Panels");
    }
    if (flag.name == "--layer") {
        return first_of_each(session.get(bus::panel, "Layers"));
    }
    return flag.choices ? flag.choices() : Strings();
}

Strings arguments_of(const Verb& verb, const Strings& before, Session& session) {
    const bool after_key_command = verb.name == "sim" && before.size() == 1 &&
                                   std::ranges::count(split_words("press tap blip"), before.front()) > 0;
    if (after_key_command || verb.usage == "[KEY...]") {
        return first_of_each(session.get(bus::keypad, "Keys"));
    }
    if (verb.name == "led" && before.empty()) {
        Strings names;
        for (const auto& [name, state] :
             session.get(bus::panel, "Leds").get<std::map<std::string, std::string>>()) {
            names.push_back(name);
        }
        return names;
    }
    if (verb.name == "led" && before.size() == 1) {
        return {"on", "off", "blink"};
    }
    return before.empty() ? split_words(verb.choices) : Strings();
}

Strings candidates(const Strings& before, std::string_view current) {
    Session session(skim(before));
    const Strings& words = session.words();
    if (const Option* flag = before.empty() ? nullptr : find_option(before.back());
        flag != nullptr && !flag->value.empty()) {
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
    for (const std::string& word : candidates({arguments.begin(), arguments.end() - 1}, arguments.back())) {
        if (!word.empty()) {
            print_line(word);
        }
    }
}

}  // namespace ch45x::client
