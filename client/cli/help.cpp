#include "client/cli/invocation.hpp"

#include <fmt/core.h>

namespace ch45x::client {
namespace {

std::string format_footer(std::string_view details, std::string_view examples) {
    std::string text = details.empty() ? "Examples:" : fmt::format("{}\n\nExamples:", details);
    for (const std::string& line : split(examples, '\n')) {
        text +=
            fmt::format("\n  {}{}", line.find("ch45xctl") == std::string_view::npos ? "ch45xctl " : "", line);
    }
    return text;
}

std::string format_row(std::string_view syntax, std::string_view meaning) {
    return fmt::format("  {:<29} {}\n", syntax, meaning);
}

std::string format_options(const std::vector<Option>& options) {
    std::string text;
    for (const Option& option : options) {
        text += format_row(fmt::format("{} {}", option.name, option.value),
                           option.help.empty() && option.choices ? join_as_list(option.choices())
                                                                 : std::string(option.help));
    }
    return text;
}

}  // namespace

std::string general_help() {
    std::string text = "Usage: ch45xctl [--panel NAME] [--user] [--json] COMMAND ...\n";
    for (const VerbGroup& group : verb_groups()) {
        text += fmt::format("\n{}:\n", group.heading);
        for (const Verb& verb : group.verbs) {
            text += format_row(fmt::format("{} {}", verb.name, verb.usage), verb.summary);
        }
    }
    return fmt::format("{}\nOptions:\n{}\n{}", text, format_options(global_options()),
                       format_footer("Run `ch45xctl COMMAND --help` for the options of a command.\n"
                                     "Exit status: 0 success, 1 failure, 2 wrong usage, 124 timeout.",
                                     "text 12.34\nset-digit 0 7\ntext Err --for 5s\nread-key --timeout 10s"));
}

std::string verb_help(const Verb& verb) {
    return fmt::format("Usage: ch45xctl {} {}\n\n{}.\n\nOptions:\n{}{}\n{}", verb.name, verb.usage,
                       verb.summary, format_options(verb.options), format_options(global_options()),
                       format_footer(verb.details, verb.examples));
}

}  // namespace ch45x::client
