#pragma once

#include <string>
#include <string_view>

#include "client/cli/line_reader.hpp"
#include "common/text/strings.hpp"

namespace ch45x::client {

/// Parses and stores an answer. It returns a summary to echo to the user, or an empty string. To reject the
/// answer, it throws an error that says what is expected.
using AnswerHandler = std::function<std::string(const std::string& answer)>;

/// Prints questions to standard output, and reads the answers from standard input.
class Console {
public:
    /// Runs `questions`, and lets the user type "undo" to remove the last answer. After an undo, `questions`
    /// runs again from the start, and the remaining answers are replayed without output.
    void with_undo(const std::function<void()>& questions);

    /// `print_paragraph` wraps the text between words, and `print` does not. Both are silent during a replay.
    void print_paragraph(std::string_view text) const;
    void print(std::string_view lines) const;

    struct Question {
        std::string text;
        std::string default_answer{};  ///< Used if the answer is empty.
        bool allows_back_as_answer = false;

        /// An optional second source of the answer. It is called in a loop, so it should block briefly.
        std::function<std::optional<std::string>()> poll_answer{};

        /// If set, it is called every two seconds until the answer comes.
        std::function<void()> while_waiting{};
    };

    /// Repeats the question until `handler` accepts an answer. Throws at the end of the input.
    void ask(const Question& question, const AnswerHandler& handler);

    /// Without a `default_answer`, an empty answer repeats the question.
    bool confirm(std::string_view question, std::optional<bool> default_answer = std::nullopt,
                 const std::function<void()>& while_waiting = {});

    /// Asks a final question that a script does not have to answer. No answer means no.
    bool confirm_optional(std::string_view question);

private:
    struct HistoryEntry {
        std::string question;
        std::string answer;
    };

    [[nodiscard]] bool replaying() const { return replayed_ < history_.size(); }
    bool replay(const Question& question, const AnswerHandler& handler);
    std::string read_answer(const Question& question);
    void undo();

    LineReader input_{0, 1024};
    std::optional<std::string> pending_line_;
    std::vector<HistoryEntry> history_;
    std::size_t replayed_ = 0;
    bool undo_enabled_ = false;
    bool undoing_ = false;
};

}  // namespace ch45x::client
