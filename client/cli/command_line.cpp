#include "client/cli/invocation.hpp"
#include "common/build_config.hpp"
#include "common/error.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

// `-7` and `----` are values.
bool looks_like_flag(std::string_view argument) {
    return argument == "-h" || (argument.starts_with("--") && argument.size() > 2 && is_letter(argument[2]));
}

struct Token {
    std::string flag;  ///< Empty for a word.
    std::optional<std::string> value;
};

// `--` makes words of what follows it, unless that is only flags: then it is itself the text. One argument is
// always a word, so that `text -- "$anything"` is safe.
bool is_text_before(std::span<const std::string> rest) {
    for (std::size_t i = 0; i < rest.size(); ++i) {
        const Option* flag = find_option(rest[i]);
        if (flag == nullptr || rest.size() == 1) {
            return false;
        }
        i += flag->value.empty() ? 0 : 1;
    }
    return true;
}

std::vector<Token> tokens_of(const Strings& arguments) {
    std::vector<Token> tokens;
    bool flags_ended = false;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const std::string& argument = arguments[i];
        const bool more = i + 1 < arguments.size();
        if (argument == "--" && !flags_ended && !is_text_before(std::span(arguments).subspan(i + 1))) {
            flags_ended = true;
        } else if (flags_ended || !looks_like_flag(argument)) {
            tokens.push_back({"", argument});
        } else if (const std::size_t equals = argument.find('='); equals != std::string::npos) {
            tokens.push_back({argument.substr(0, equals), argument.substr(equals + 1)});
        } else if (const Option* flag = find_option(argument);
                   flag != nullptr && !flag->value.empty() && more) {
            tokens.push_back({argument, arguments[++i]});
        } else {
            tokens.push_back({argument, std::nullopt});
        }
    }
    return tokens;
}

// Of a flag that is given twice, the last counts.
Invocation sorted(const std::vector<Token>& tokens) {
    Invocation invocation;
    for (const Token& token : tokens) {
        if (token.flag.empty()) {
            invocation.words.push_back(token.value.value_or(""));
        } else {
            invocation.flags[token.flag] = token.value.value_or("");
        }
    }
    return invocation;
}

Error wrong_usage(const Verb& verb, std::string_view problem) {
    return {Cause::Usage, "{}; see `ch45xctl {} --help`", problem, verb.name};
}

void check_word_count(const Invocation& invocation) {
    const Verb& verb = *invocation.verb;
    const Strings wanted = split_words(verb.usage);
    const std::size_t given = invocation.words.size();
    if (given < wanted.size() && !wanted[given].starts_with('[')) {
        throw wrong_usage(verb, fmt::format("{} needs {}", verb.name, verb.usage));
    }
    if (given > wanted.size() && verb.usage.find("...") == std::string_view::npos) {
        throw wrong_usage(verb,
                          fmt::format("{} is one argument too many", quote(invocation.words[wanted.size()])));
    }
}

Invocation parse_verb(const Verb& verb, const std::vector<Token>& tokens) {
    std::vector<Option> options = verb.options;
    options.insert(options.end(), global_options().begin(), global_options().end());
    for (const Token& token : tokens) {
        if (token.flag.empty()) {
            continue;
        }
        const auto option = std::ranges::find(options, token.flag, &Option::name);
        if (option == options.end()) {
            const auto meant = closest_match(token.flag, names_of(options));
            throw wrong_usage(verb, fmt::format("{} has no option {}{}", verb.name, quote(token.flag),
                                                meant ? fmt::format(" (did you mean {}?)", *meant) : ""));
        }
        if (option->value.empty() == token.value.has_value()) {
            throw wrong_usage(verb, fmt::format("{} takes {}", token.flag,
                                                option->value.empty() ? "no value" : option->value));
        }
    }
    Invocation invocation = sorted(tokens);
    invocation.verb = &verb;
    check_word_count(invocation);
    return invocation;
}

const Verb& verb_called(std::string_view name) {
    const auto found = std::ranges::find(verbs(), lower(name), &Verb::name);
    if (found == verbs().end()) {
        const auto meant = closest_match(name, names_of(verbs()));
        throw Error(Cause::Usage, "there is no verb {}; {}", quote(name),
                    meant ? fmt::format("did you mean \"{}\"?", *meant) : "see `ch45xctl --help`");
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

Option option_for(const Flag& flag) {
    return {fmt::format("--{}", flag.info().name), flag.info().value, flag.info().help,
            [&flag] { return flag.choices(); }};
}

Invocation skim(const Strings& arguments) {
    return sorted(tokens_of(arguments));
}

std::optional<Invocation> parse_command_line(const Strings& arguments) {
    Invocation skimmed = skim(arguments);
    Strings& words = skimmed.words;
    if (skimmed.has("--version")) {
        print_line(fmt::format("ch45xctl {}", version));
        return std::nullopt;
    }
    const bool help_verb = !words.empty() && words.front() == "help";
    if (help_verb || skimmed.has("--help") || skimmed.has("-h")) {
        words.erase(words.begin(), words.begin() + (help_verb ? 1 : 0));
        print_line(words.empty() ? general_help() : help_of(verb_called(words.front())));
        return std::nullopt;
    }
    std::vector<Token> tokens = tokens_of(arguments);
    if (!words.empty()) {
        tokens.erase(std::ranges::find(tokens, "", &Token::flag));
    }
    return parse_verb(verb_called(words.empty() ? "status" : words.front()), tokens);
}

}  // namespace ch45x::client
