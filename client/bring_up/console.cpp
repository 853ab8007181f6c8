#include "client/bring_up/console.hpp"

#include <unistd.h>

#include "client/bring_up/setup/answers.hpp"
#include "common/error.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

constexpr auto script_timeout = 20s;
constexpr auto optional_answer_timeout = 3s;
constexpr auto waiting_period = 2s;

std::string wrap_words(std::string_view text) {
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

Error end_of_input_error() {
    return {Cause::Cancelled, "the input ended before all questions were answered; nothing was changed"};
}

}  // namespace

void Console::with_undo(const std::function<void()>& questions) {
    history_.clear();
    replayed_ = 0;
    undo_enabled_ = true;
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

void Console::undo() {
    if (history_.empty()) {
        throw Error(Cause::InvalidArgument, "There is no answer to undo yet.");
    }
    print_paragraph(fmt::format("Removed your last answer: {}", quote(history_.back().answer)));
    history_.pop_back();
    replayed_ = 0;
    undoing_ = true;
    throw Error(Cause::Cancelled, "an answer was undone");
}

void Console::print_paragraph(std::string_view text) const {
    print(wrap_words(text));
}

void Console::print(std::string_view lines) const {
    if (!replaying()) {
        print_line(lines);
    }
}

// Replay stops at the first question that differs, which can happen if the hardware has changed.
bool Console::replay(const Question& question, const AnswerHandler& handler) {
    try {
        if (replaying() && history_[replayed_].question == question.text) {
            handler(history_[replayed_].answer);
            ++replayed_;
            return true;
        }
    } catch (const Error& error) {
        print_line(wrap_words(error.what()));
    }
    history_.resize(replayed_);
    return false;
}

void Console::ask(const Question& question, const AnswerHandler& handler) {
    if (replay(question, handler)) {
        return;
    }
    while (true) {
        const std::string answer = read_answer(question);
        try {
            if (undo_enabled_ &&
                (lower(answer) == "undo" || (lower(answer) == "back" && !question.allows_back_as_answer))) {
                undo();
            }
            if (const std::string summary = handler(answer); !summary.empty()) {
                print_paragraph("Understood: " + summary);
            }
            history_.push_back({question.text, answer});
            replayed_ = history_.size();
            return;
        } catch (const Error& error) {
            if (undoing_) {
                throw;
            }
            print_paragraph(error.what());
        }
    }
}

std::string Console::read_answer(const Question& question) {
    write_all(STDOUT_FILENO,
              wrap_words(question.text) +
                  (question.default_answer.empty() ? " " : fmt::format(" [{}] ", question.default_answer)));
    const bool interactive = isatty(STDIN_FILENO) != 0;
    std::optional<std::string> line = std::exchange(pending_line_, std::nullopt);
    // From a script, an empty line or a yes or no answers a later question, so it is kept until then.
    const auto is_for_later = [&] { return !interactive && (line->empty() || means_yes_or_no(*line)); };
    const auto deadline = std::chrono::steady_clock::now() + script_timeout;
    while (question.poll_answer && (!line || is_for_later()) &&
           (interactive || std::chrono::steady_clock::now() < deadline)) {
        if (const std::optional<std::string> polled = question.poll_answer()) {
            pending_line_ = line;
            print_line(*polled);
            return *polled;
        }
        if (!line && input_.ready()) {
            line = input_.next();
            // In a terminal, the end of the input means that the user pressed Ctrl-D.
            if (!line && interactive) {
                throw end_of_input_error();
            }
        }
    }
    while (question.while_waiting && !line && !input_.ready(waiting_period)) {
        question.while_waiting();
    }
    line = line ? line : input_.next();
    if (!line || !interactive) {
        print_line("");
    }
    if (!line) {
        throw end_of_input_error();
    }
    return trim(*line).empty() ? question.default_answer : std::string(trim(*line));
}

bool Console::confirm(std::string_view question, std::optional<bool> default_answer,
                      const std::function<void()>& while_waiting) {
    std::string_view choices = "[y/n]";
    if (default_answer) {
        choices = *default_answer ? "[Y/n]" : "[y/N]";
    }
    bool yes = false;
    ask({.text = fmt::format("{} {}", question, choices), .while_waiting = while_waiting},
        [&](const std::string& answer) {
            yes = answer.empty() && default_answer ? *default_answer : parse_yes_or_no(answer);
            return "";
        });
    return yes;
}

bool Console::confirm_optional(std::string_view question) {
    const bool interactive = isatty(STDIN_FILENO) != 0;
    while (true) {
        write_all(STDOUT_FILENO, wrap_words(question) + " [y/N] ");
        const bool has_input = interactive || input_.ready(optional_answer_timeout);
        const std::optional<std::string> line = has_input ? input_.next() : std::nullopt;
        if (!line || !interactive) {
            print_line("");
        }
        try {
            return line && !trim(*line).empty() && parse_yes_or_no(*line);
        } catch (const Error& error) {
            print_paragraph(error.what());
        }
    }
}

}  // namespace ch45x::client
