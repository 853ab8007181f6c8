#include "client/bring_up/dialogue.hpp"

#include <poll.h>
#include <unistd.h>

#include "client/bring_up/setup/answers.hpp"
#include "common/error.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

constexpr auto patience_with_a_script = 20s;
constexpr auto patience_with_an_offer = 3s;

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

Error answers_ended() {
    return {Cause::Cancelled, "the answers ended before the questions did; nothing was changed"};
}

}  // namespace

void Dialogue::with_undo(const std::function<void()>& questions) {
    history_.clear();
    replayed_ = 0;
    may_undo_ = true;
    while (true) {
        try {
            questions();
            return;
        } catch (const Error&) {
            if (!std::exchange(undoing_, false)) {
                throw;
            }
        }
    }
}

void Dialogue::undo() {
    if (history_.empty()) {
        throw Error(Cause::InvalidArgument, "There is no answer to take back yet.");
    }
    say(fmt::format("Taken back: {}", quote(history_.back().answer)));
    history_.pop_back();
    replayed_ = 0;
    undoing_ = true;
    throw Error(Cause::Cancelled, "an answer was taken back");
}

void Dialogue::say(std::string_view text) const {
    show(wrapped(text));
}

void Dialogue::show(std::string_view lines) const {
    if (!replaying()) {
        print_line(lines);
    }
}

// The hardware may have changed meanwhile, and with it the questions.
bool Dialogue::replay(const Question& question, const Understand& understand) {
    try {
        if (replaying() && history_[replayed_].question == question.text) {
            understand(history_[replayed_].answer);
            ++replayed_;
            return true;
        }
    } catch (const Error& problem) {
        print_line(wrapped(problem.what()));
    }
    history_.resize(replayed_);
    return false;
}

void Dialogue::ask(const Question& question, const Understand& understand) {
    if (replay(question, understand)) {
        return;
    }
    while (true) {
        const std::string answer = read_answer(question);
        try {
            if (may_undo_ &&
                (lower(answer) == "undo" || (lower(answer) == "back" && !question.back_is_an_answer))) {
                undo();
            }
            if (const std::string understood = understand(answer); !understood.empty()) {
                say("Understood: " + understood);
            }
            history_.push_back({question.text, answer});
            replayed_ = history_.size();
            return;
        } catch (const Error& problem) {
            if (undoing_) {
                throw;
            }
            say(problem.what());
        }
    }
}

std::string Dialogue::read_answer(const Question& question) {
    write_all(STDOUT_FILENO, wrapped(question.text) +
                                 (question.usual.empty() ? " " : fmt::format(" [{}] ", question.usual)));
    const bool typed = isatty(STDIN_FILENO) != 0;
    std::optional<std::string> line = std::exchange(typed_ahead_, std::nullopt);
    // A script's answer to a later question waits for its turn.
    const auto is_for_later = [&] { return !typed && (line->empty() || means_yes_or_no(*line)); };
    const auto patience_ends = std::chrono::steady_clock::now() + patience_with_a_script;
    while (question.listen && (!line || is_for_later()) &&
           (typed || std::chrono::steady_clock::now() < patience_ends)) {
        if (const std::optional<std::string> heard = question.listen()) {
            typed_ahead_ = line;
            print_line(*heard);
            return *heard;
        }
        if (!line && input_.ready()) {
            line = input_.next();
            // In a terminal, the end of the input is Ctrl-D.
            if (!line && typed) {
                throw answers_ended();
            }
        }
    }
    line = line ? line : input_.next();
    if (!line || !typed) {
        print_line("");
    }
    if (!line) {
        throw answers_ended();
    }
    return trim(*line).empty() ? question.usual : std::string(trim(*line));
}

bool Dialogue::confirm(std::string_view question, std::optional<bool> usual) {
    std::string_view choices = "[y/n]";
    if (usual) {
        choices = *usual ? "[Y/n]" : "[y/N]";
    }
    bool yes = false;
    ask({fmt::format("{} {}", question, choices)}, [&](const std::string& answer) {
        yes = answer.empty() && usual ? *usual : parse_yes(answer);
        return "";
    });
    return yes;
}

bool Dialogue::offer(std::string_view question) {
    const bool typed = isatty(STDIN_FILENO) != 0;
    while (true) {
        write_all(STDOUT_FILENO, wrapped(question) + " [y/N] ");
        pollfd input{STDIN_FILENO, POLLIN, 0};
        const bool comes = typed || input_.ready() || poll(&input, 1, patience_with_an_offer / 1ms) > 0;
        const std::optional<std::string> line = comes ? input_.next() : std::nullopt;
        if (!line || !typed) {
            print_line("");
        }
        try {
            return line && !trim(*line).empty() && parse_yes(*line);
        } catch (const Error& problem) {
            say(problem.what());
        }
    }
}

}  // namespace ch45x::client
