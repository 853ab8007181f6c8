#include <algorithm>

#include "client/cli/invocation.hpp"
#include "common/build_config.hpp"
#include "common/error.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

// Arguments such as `-7` and `----` are values, not options.
bool looks_like_option(std::string_view argument) {
    return argument == "-h" || (argument.starts_with("--") && argument.size() > 2 && is_letter(argument[2]));
}

struct Token {
    std::string option;  ///< Empty for a positional word.
    std::optional<std::string> value;
};

// The first word among the tokens is the verb.
bool is_for_another_verb(const Option& option, const std::vector<Token>& tokens) {
    const auto word = std::ranges::find(tokens, "", &Token::option);
    const auto verb =
        std::ranges::find(verbs(), word != tokens.end() ? lower(*word->value) : "", &Verb::name);
    return verb != verbs().end() && std::ranges::count(verb->options, option.name, &Option::name) == 0 &&
           std::ranges::count(global_options(), option.name, &Option::name) == 0;
}

// `--` normally ends the options. But if only options of the verb follow it, `--` itself is the text to show.
// A single argument after `--` is always a word, so `text -- "$message"` never sees an option.
bool dashes_are_text(const std::vector<Token>& before, std::span<const std::string> rest) {
    for (std::size_t i = 0; i < rest.size(); ++i) {
        const Option* option = find_option(rest[i]);
        if (option == nullptr || rest.size() == 1 || is_for_another_verb(*option, before)) {
            return false;
        }
        i += option->value.empty() ? 0 : 1;
    }
    return true;
}

std::vector<Token> tokenise(const Strings& arguments) {
    std::vector<Token> tokens;
    bool options_ended = false;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const std::string& argument = arguments[i];
        const bool has_next = i + 1 < arguments.size();
        if (argument == "--" && !options_ended &&
            !dashes_are_text(tokens, std::span(arguments).subspan(i + 1))) {
            options_ended = true;
        } else if (options_ended || !looks_like_option(argument)) {
            tokens.push_back({"", argument});
        } else if (const std::size_t equals = argument.find('='); equals != std::string::npos) {
            tokens.push_back({argument.substr(0, equals), argument.substr(equals + 1)});
        } else if (const Option* option = find_option(argument);
                   option != nullptr && !option->value.empty() && has_next) {
            tokens.push_back({argument, arguments[++i]});
        } else {
            tokens.push_back({argument, std::nullopt});
        }
    }
    return tokens;
}

// If an option is given twice, the last value is used.
Invocation collect(const std::vector<Token>& tokens) {
    Invocation invocation;
    for (const Token& token : tokens) {
        if (token.option.empty()) {
            invocation.words.push_back(token.value.value_or(""));
        } else {
            invocation.options[token.option] = token.value.value_or("");
        }
    }
    return invocation;
}

Error usage_error(const Verb& verb, std::string_view message) {
    return {Cause::Usage, "{}; see `ch45xctl {} --help`", message, verb.name};
}

void check_word_count(const Invocation& invocation) {
    const Verb& verb = *invocation.verb;
    const Strings expected = split_words(verb.usage);
    const std::size_t given = invocation.words.size();
    if (given < split_words(verb.usage.substr(0, verb.usage.find('['))).size()) {
        throw usage_error(verb, fmt::format("{} needs {}", verb.name, verb.usage));
    }
    if (given > expected.size() && verb.usage.find("...") == std::string_view::npos) {
        throw usage_error(
            verb, fmt::format("{} is one argument too many", quote(invocation.words[expected.size()])));
    }
}

Invocation parse_verb(const Verb& verb, const std::vector<Token>& tokens) {
    std::vector<Option> options = verb.options;
    options.insert(options.end(), global_options().begin(), global_options().end());
    for (const Token& token : tokens) {
        if (token.option.empty()) {
            continue;
        }
        const auto option = std::ranges::find(options, token.option, &Option::name);
        if (option == options.end()) {
            const auto suggestion = closest_match(token.option, names_of(options));
            throw usage_error(verb,
                              fmt::format("{} has no option {}{}", verb.name, quote(token.option),
                                          suggestion ? fmt::format(" (did you mean {}?)", *suggestion) : ""));
        }
        if (option->value.empty() == token.value.has_value()) {
            throw usage_error(verb, option->value.empty()
                                        ? fmt::format("{} takes no value", token.option)
                                        : fmt::format("{} needs a value ({})", token.option, option->value));
        }
    }
    Invocation invocation = collect(tokens);
    invocation.verb = &verb;
    check_word_count(invocation);
    return invocation;
}

const Verb& find_verb(std::string_view name) {
    const auto found = std::ranges::find(verbs(), lower(name), &Verb::name);
    if (found == verbs().end()) {
        const auto suggestion = closest_match(name, names_of(verbs()));
        throw Error(Cause::Usage, "there is no command {}; {}", quote(name),
                    suggestion ? fmt::format("did you mean \"{}\"?", *suggestion) : "see `ch45xctl --help`");
    }
    return *found;
}

}  // namespace

const Option* find_option(std::string_view argument) {
    if (const auto found = std::ranges::find(global_options(), argument, &Option::name);
        found != global_options().end()) {
        return &*found;
    }
    for (const Verb& verb : verbs()) {
        if (const auto found = std::ranges::find(verb.options, argument, &Option::name);
            found != verb.options.end()) {
            return &*found;
        }
    }
    return nullptr;
}

Option to_option(const Flag& flag) {
    return {fmt::format("--{}", flag.info().name), flag.info().value, flag.info().help,
            [&flag] { return flag.choices(); }};
}

Invocation split_arguments(const Strings& arguments) {
    return collect(tokenise(arguments));
}

std::optional<Invocation> parse_command_line(const Strings& arguments) {
    Invocation unchecked = split_arguments(arguments);
    Strings& words = unchecked.words;
    if (unchecked.has("--version")) {
        print_line(fmt::format("ch45xctl {}", version));
        return std::nullopt;
    }
    const bool help_verb = !words.empty() && words.front() == "help";
    if (help_verb || unchecked.has("--help") || unchecked.has("-h")) {
        words.erase(words.begin(), words.begin() + (help_verb ? 1 : 0));
        print_line(words.empty() ? general_help() : verb_help(find_verb(words.front())));
        return std::nullopt;
    }
    std::vector<Token> tokens = tokenise(arguments);
    if (!words.empty()) {
        tokens.erase(std::ranges::find(tokens, "", &Token::option));
    }
    return parse_verb(find_verb(words.empty() ? "status" : words.front()), tokens);
}

}  // namespace ch45x::client
