#include "client/cli/invocation.hpp"

#include <fmt/core.h>

namespace ch45x::client {
namespace {

std::string footer_of(std::string_view details, std::string_view examples) {
    std::string text = details.empty() ? "Examples:" : fmt::format("{}\n\nExamples:", details);
    for (const std::string& line : split(examples, '\n')) {
        text +=
            fmt::format("\n  {}{}", line.find("ch45xctl") == std::string_view::npos ? "ch45xctl " : "", line);
    }
    return text;
}

std::string flag_help(const std::vector<Option>& flags) {
    std::string text;
    for (const Option& flag : flags) {
        text += fmt::format(
            "  {:<28} {}\n", fmt::format("{} {}", flag.name, flag.value),
            flag.help.empty() && flag.choices ? join_as_list(flag.choices()) : std::string(flag.help));
    }
    return text;
}

}  // namespace

std::string general_help() {
    std::string text = "Usage: ch45xctl [--panel NAME] [--user] [--json] VERB ...\n\nVerbs:\n";
    for (const Verb& verb : verbs()) {
        text += fmt::format("  {:<28} {}\n", fmt::format("{} {}", verb.name, verb.usage), verb.summary);
    }
    return fmt::format(
        "{}\nOptions:\n{}\n{}", text, flag_help(global_options()),
        footer_of(
            "`ch45xctl VERB --help` says more. Exit status: 0 done, 1 failed, 2 wrong usage, 124 timed out.",
            "text 12.34\nset-digit 0 7\ntext Err --for 5s\nread-key --timeout 10s"));
}

std::string help_of(const Verb& verb) {
    return fmt::format("Usage: ch45xctl {} {}\n\n{}.\n\nOptions:\n{}{}\n{}", verb.name, verb.usage,
                       verb.summary, flag_help(verb.options), flag_help(global_options()),
                       footer_of(verb.details, verb.examples));
}

}  // namespace ch45x::client
