#include "client/bring_up/dialogue.hpp"

#include <unistd.h>

#include "common/error.hpp"
#include "common/file.hpp"

namespace ch45x::client {

namespace {

std::string wrapped(std::string_view text) {
    constexpr std::size_t width = 72;
    Strings lines;
    for (const std::string& word : split_words(text)) {
        if (lines.empty() || lines.back().size() + word.size() >= width) {
            lines.push_back(word);
        } else {
            lines.back() += " " + word;
        }
    }
    return join(lines, "\n");
}

}  // namespace

void Dialogue::say(std::string_view text) {
    print_line(wrapped(text));
}

std::string Dialogue::ask(std::string_view question, std::string_view usual) {
    write_all(STDOUT_FILENO, wrapped(question) + (usual.empty() ? " " : fmt::format(" [{}] ", usual)));
    const auto line = input_.next();
    if (!line || isatty(STDIN_FILENO) == 0) {
        print_line("");
    }
    if (!line) {
        throw Error(Cause::Cancelled, "the answers ended before the questions did; nothing was changed");
    }
    return std::string(trim(*line).empty() ? usual : trim(*line));
}

bool Dialogue::confirm(std::string_view question, std::optional<bool> usual) {
    std::string_view choices = "[y/n]";
    if (usual) {
        choices = *usual ? "[Y/n]" : "[y/N]";
    }
    while (true) {
        const std::string answer = lower(ask(fmt::format("{} {}", question, choices)));
        if (answer.empty() && usual) {
            return *usual;
        }
        if (answer == "y" || answer == "yes" || answer == "n" || answer == "no") {
            return answer.front() == 'y';
        }
        print_line("Please answer y or n.");
    }
}

}  // namespace ch45x::client
