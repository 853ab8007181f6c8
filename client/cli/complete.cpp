#include <algorithm>

#include "client/cli/verb_context.hpp"
#include "common/protocol/flags.hpp"
#include "common/system/file.hpp"
#include "common/system/locales.hpp"
#include "common/system/zones.hpp"

namespace ch45x::client {
namespace {

// This word makes the completion script offer file names.
const Strings file_completion{":files"};

Strings option_values(const Option& option, VerbContext& context) {
    if (option.name == "--panel") {
        return context.daemon().manager().Panels();
    }
    if (option.name == "--layer") {
        return names_of(context.panel_properties().layers);
    }
    if (option.name == "--field") {
        return names_of(context.panel_properties().fields);
    }
    if (option.value == "KEY" || option.value == "KEYS") {
        return names_of(context.keypad_properties().keys);
    }
    if (option.name == "--from" && context.words.size() > 2) {
        return {context.words.begin() + 2, context.words.end()};
    }
    if (option.name == "--zone") {
        return zone_names();
    }
    if (option.name == "--locale") {
        Strings names = locale_names();
        names.emplace_back(system_locale);
        return names;
    }
    if (option.value == "PATH") {
        return file_completion;
    }
    return option.choices ? option.choices() : Strings();
}

// Finds the choices that can follow `before` in a verb's help, which lists commands like `power on|off`.
Strings choices_from_help(const Strings& before, std::string_view details) {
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

Strings argument_values(const Verb& verb, const Strings& before, VerbContext& context) {
    const bool after_key_command =
        verb.name == "sim" && !before.empty() &&
        (before.front() == "tap" || before == Strings{"press"} || before == Strings{"blip"});
    if (after_key_command || verb.usage == "[KEY...]") {
        return names_of(context.keypad_properties().keys);
    }
    if (verb.name == "led" && before.empty()) {
        return led_names(context.panel_properties());
    }
    if (verb.name == "led" && before.size() == 1) {
        return {"on", "off", "blink"};
    }
    if ((verb.usage == "FILE" && before.empty()) || verb.name == "simulate") {
        return file_completion;
    }
    return before.empty() ? split_words(verb.choices) : choices_from_help(before, verb.details);
}

Strings candidates(const Strings& before, std::string_view current) {
    VerbContext context(split_arguments(before));
    const Strings& words = context.words;
    if (const Option* option = before.empty() ? nullptr : find_option(before.back());
        option != nullptr && !option->value.empty()) {
        return option_values(*option, context);
    }
    const std::string_view name = current.substr(0, current.find('='));
    if (const Option* option = find_option(name); option != nullptr && name != current) {
        return option_values(*option, context);
    }
    const auto verb = words.empty() ? verbs().end() : std::ranges::find(verbs(), words.front(), &Verb::name);
    if (current.starts_with('-')) {
        Strings options = verb == verbs().end() ? Strings() : names_of(verb->options);
        std::ranges::copy(names_of(global_options()), std::back_inserter(options));
        return options;
    }
    return verb == verbs().end() ? names_of(verbs())
                                 : argument_values(*verb, {words.begin() + 1, words.end()}, context);
}

}  // namespace

void print_completions(Strings arguments) {
    arguments.resize(std::max<std::size_t>(arguments.size(), 1));
    // bash splits `--align=left` into three words.
    for (std::size_t at = arguments.size() - 1; at > 0; --at) {
        if (arguments[at] == "=" && arguments[at - 1].starts_with("--")) {
            if (at + 1 == arguments.size()) {
                arguments[at].clear();
            } else {
                arguments.erase(arguments.begin() + static_cast<std::ptrdiff_t>(at));
            }
        }
    }
    for (const std::string& word : candidates({arguments.begin(), arguments.end() - 1}, arguments.back())) {
        if (!word.empty()) {
            print_line(word);
        }
    }
}

}  // namespace ch45x::client
