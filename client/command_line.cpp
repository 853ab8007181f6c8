#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "client/invocation.hpp"
#include "common/arguments.hpp"
#include "common/error.hpp"
#include "common/file.hpp"
#include "common/utf8.hpp"
#include "common/version.hpp"

namespace ch45x::client {
namespace {

// CLI11 would take `-7` and `----` for flags, and `[a,b]` for a list. Values reach it behind this mark.
constexpr char value_mark = '=';

bool looks_like_flag(std::string_view argument) {
    return argument == "-h" || (argument.starts_with("--") && argument.size() > 2 && is_letter(argument[2]));
}

struct Token {
    std::string flag;  ///< Empty for a word.
    std::optional<std::string> value;
};

std::vector<Token> tokens_of(const Strings& arguments) {
    std::vector<Token> tokens;
    bool flags_ended = false;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const std::string& argument = arguments[i];
        const bool more = i + 1 < arguments.size();
        if (argument == "--" && more && !flags_ended) {
            flags_ended = true;
        } else if (flags_ended || !looks_like_flag(argument)) {
            tokens.push_back({"", argument});
        } else if (const std::size_t equals = argument.find('='); equals != std::string::npos) {
            tokens.push_back({argument.substr(0, equals), argument.substr(equals + 1)});
        } else if (const Flag* flag = find_flag(argument); flag != nullptr && !flag->value.empty() && more) {
            tokens.push_back({argument, arguments[++i]});
        } else {
            tokens.push_back({argument, std::nullopt});
        }
    }
    return tokens;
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

Strings marked_arguments(const Verb& verb, const std::vector<Flag>& flags, const std::vector<Token>& tokens) {
    Strings marked;
    for (const Token& token : tokens) {
        const auto flag = std::ranges::find(flags, token.flag, &Flag::name);
        if (!token.flag.empty() && flag == flags.end()) {
            const auto meant = closest(token.flag, names_of(flags));
            throw wrong_usage(verb, fmt::format("{} has no option {}{}", verb.name, quote(token.flag),
                                                meant ? fmt::format(" (did you mean {}?)", *meant) : ""));
        }
        if (!token.flag.empty() && flag->value.empty() == token.value.has_value()) {
            throw wrong_usage(
                verb, fmt::format("{} takes {}", token.flag, flag->value.empty() ? "no value" : flag->value));
        }
        if (!token.flag.empty()) {
            marked.push_back(token.flag);
        }
        if (token.value) {
            marked.push_back(value_mark + *token.value);
        }
    }

    return marked;
}

// Only the one verb's flags are declared, since scripts run this thousands of times.
Invocation parse_verb(const Verb& verb, const std::vector<Token>& tokens) {
    std::vector<Flag> flags = verb.flags;
    flags.insert(flags.end(), global_flags().begin(), global_flags().end());
    const Strings marked = marked_arguments(verb, flags, tokens);

    CLI::App app;
    app.set_help_flag();
    for (const Flag& flag : flags) {
        const std::string name(flag.name);
        (flag.value.empty() ? app.add_flag(name) : app.add_option(name))
            ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    }
    const CLI::Option* words = app.add_option("words")->expected(0, -1)->allow_extra_args();
    try {
        app.parse(Strings(marked.rbegin(), marked.rend()));
    } catch (const CLI::Error& problem) {
        throw wrong_usage(verb, printable(problem.what()));
    }

    Invocation invocation{&verb, {}, {}};
    for (const std::string& word : words->results()) {
        invocation.words.push_back(word.substr(1));
    }
    for (const Flag& flag : flags) {
        if (const CLI::Option* option = app.get_option(std::string(flag.name)); option->count() > 0) {
            invocation.flags.emplace(flag.name, flag.value.empty() ? "" : option->results().back().substr(1));
        }
    }
    check_word_count(invocation);
    return invocation;
}

const Verb& verb_called(std::string_view name) {
    const auto found = std::ranges::find(verbs(), lower(name), &Verb::name);
    if (found == verbs().end()) {
        const auto meant = closest(name, names_of(verbs()));
        throw Error(Cause::Usage, "there is no verb {}; {}", quote(name),
                    meant ? fmt::format("did you mean \"{}\"?", *meant) : "see `ch45xctl --help`");
    }
    return *found;
}

}  // namespace

const Flag* find_flag(std::string_view argument) {
    if (const auto found = std::ranges::find(global_flags(), argument, &Flag::name);
        found != global_flags().end()) {
        return &*found;
    }
    for (const Verb& verb : verbs()) {
        if (const auto found = std::ranges::find(verb.flags, argument, &Flag::name);
            found != verb.flags.end()) {
            return &*found;
        }
    }
    return nullptr;
}

Invocation skim(const Strings& arguments) {
    Invocation invocation;
    for (const Token& token : tokens_of(arguments)) {
        if (token.flag.empty()) {
            invocation.words.push_back(token.value.value_or(""));
        } else {
            invocation.flags[token.flag] = token.value.value_or("");
        }
    }
    return invocation;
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
