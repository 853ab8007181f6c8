#pragma once

#include <string>
#include <string_view>

#include "client/cli/lines.hpp"
#include "common/text/strings.hpp"

namespace ch45x::client {

/// Takes an answer in, and gives what was understood, if that is worth saying. It throws an answer back, with
/// what would do.
using Understand = std::function<std::string(const std::string& answer)>;

/// Questions on standard output, and their answers from standard input.
class Dialogue {
public:
    /// Runs `questions`, in which "undo" takes the last answer back. They are then run again from the start,
    /// in silence and with the answers that still stand.
    void with_undo(const std::function<void()>& questions);

    /// Prints a paragraph, broken between words.
    void say(std::string_view text) const;
    void show(std::string_view lines) const;

    struct Question {
        std::string text;
        std::string usual{};  ///< What an empty answer stands for.
        bool back_is_an_answer = false;

        /// Another source of the answer. It is called again and again, and should wait a moment itself.
        std::function<std::optional<std::string>()> listen{};
    };

    /// Asks until it has understood. Throws at the end of the input.
    void ask(const Question& question, const Understand& understand);

    /// With no `usual`, an empty answer is asked for again.
    bool confirm(std::string_view question, std::optional<bool> usual = std::nullopt);

    /// A question after the last that a script has to expect. No answer from one means no.
    bool offer(std::string_view question);

private:
    struct Exchange {
        std::string question;
        std::string answer;
    };

    [[nodiscard]] bool replaying() const { return replayed_ < history_.size(); }
    bool replay(const Question& question, const Understand& understand);
    std::string read_answer(const Question& question);
    void undo();

    Lines input_{0, 1024};
    std::optional<std::string> typed_ahead_;
    std::vector<Exchange> history_;
    std::size_t replayed_ = 0;
    bool may_undo_ = false;
    bool undoing_ = false;
};

}  // namespace ch45x::client
