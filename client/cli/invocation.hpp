#pragma once

#include <functional>
#include <map>

#include "common/protocol/flag.hpp"

namespace ch45x::client {

class Session;

/// A flag as the command line has it.
struct Option {
    std::string name;                    ///< With its dashes.
    std::string_view value;              ///< What help calls its value; empty if it takes none.
    std::string_view help;               ///< With none, help lists the choices.
    std::function<Strings()> choices{};  ///< For help and completion.
};

Option option_for(const Flag& flag);

struct Verb {
    std::string_view name;
    std::string_view usage;  ///< Its arguments: `[X]` may be left out, and `X...` repeated.
    std::string_view summary;
    std::string_view examples;  ///< One a line, without `ch45xctl`.
    std::vector<Option> options;
    void (*run)(Session& session);
    std::string_view choices{};  ///< Of its first argument, for completion.
    std::string_view details{};
};

const std::vector<Option>& global_options();
const std::vector<Verb>& verbs();

std::string general_help();
std::string help_of(const Verb& verb);

/// A command line that has been understood.
struct Invocation {
    const Verb* verb = nullptr;
    Strings words;
    std::map<std::string, std::string, std::less<>> flags;

    [[nodiscard]] bool has(std::string_view flag) const { return flags.contains(flag); }

    /// Empty if the flag was not given.
    [[nodiscard]] std::string value(std::string_view flag) const {
        return has(flag) ? flags.find(flag)->second : "";
    }
};

/// Nothing if help or the version has been printed instead.
std::optional<Invocation> parse_command_line(const Strings& arguments);

/// Sorts the arguments without judging them. The verb is the first word.
Invocation skim(const Strings& arguments);

/// Null if `argument` is no option of any verb.
const Option* find_option(std::string_view argument);

/// Prints what could stand in the place of the last argument.
void complete(Strings arguments);

}  // namespace ch45x::client
