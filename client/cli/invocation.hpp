#pragma once

#include <functional>
#include <map>

#include "common/protocol/flag.hpp"

namespace ch45x::client {

class VerbContext;

/// A command-line option.
struct Option {
    std::string name;                    ///< Includes the dashes.
    std::string_view value;              ///< The placeholder in the help; empty if it takes no value.
    std::string_view help;               ///< If empty, the help lists the choices.
    std::function<Strings()> choices{};  ///< For help and completion.
};

Option to_option(const Flag& flag);

struct Verb {
    std::string_view name;
    std::string_view usage;  ///< Its arguments. `[X]` is optional, and `X...` can be repeated.
    std::string_view summary;
    std::string_view examples;  ///< One per line. `ch45xctl` is put before a line that lacks it.
    void (*run)(VerbContext& context);
    std::vector<Option> options{};
    std::string_view choices{};  ///< The completions of its first argument.
    std::string_view details{};
};

/// The verbs under one heading of the help.
struct VerbGroup {
    std::string_view heading;
    std::vector<Verb> verbs;
};

const std::vector<Option>& global_options();
const std::vector<VerbGroup>& verb_groups();
const std::vector<Verb>& verbs();

std::string general_help();
std::string verb_help(const Verb& verb);

/// A parsed command line.
struct Invocation {
    const Verb* verb = nullptr;
    Strings words;
    std::map<std::string, std::string, std::less<>> options;

    [[nodiscard]] bool has(std::string_view option) const { return options.contains(option); }

    /// Returns an empty string if the option was not given.
    [[nodiscard]] std::string value(std::string_view option) const {
        return has(option) ? options.find(option)->second : "";
    }
};

/// Returns nothing if it has printed the help or the version instead.
std::optional<Invocation> parse_command_line(const Strings& arguments);

/// Splits the arguments into words and options, without validation. The verb stays as the first word.
Invocation split_arguments(const Strings& arguments);

/// Searches the global options and those of all verbs. Returns null if there is no such option.
const Option* find_option(std::string_view argument);

/// Prints the completions of the last argument.
void print_completions(Strings arguments);

}  // namespace ch45x::client
