#include <algorithm>

#include "client/bring_up/setup/answers.hpp"
#include "client/bring_up/setup/steps.hpp"
#include "common/protocol/special_names.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

// The labels on the usual keypads, row by row.
constexpr auto pad_4x3 = "1 2 3 4 5 6 7 8 9 * 0 #";
constexpr auto pad_4x4 = "1 2 3 A 4 5 6 B 7 8 9 C * 0 # D";

// `ch45xctl prompt` needs a key named `ok`, and can use one named `back`.
std::string key_name_for_label(const std::string& label) {
    if (label == "*" || label == "#") {
        return label == "*" ? "back" : "ok";
    }
    return lower(label);
}

class KeyQuestions {
public:
    KeyQuestions(KeyQueue& events, Console& console, std::vector<unsigned> digs)
        : events_(events), console_(console), digs_(std::move(digs)) {}

    NamedKeys ask() {
        std::string kind;
        console_.ask({"Which keys does the panel have? (none, 4x3, 4x4 or other)", "none"},
                     [&](const std::string& answer) {
                         kind = parse_keypad_kind(answer);
                         return kind == answer ? "" : kind;
                     });
        if (kind == "none") {
            return {};
        }
        console_.print_paragraph(
            "Type skip if the keypad does not have a key, or done to skip all remaining keys. Instead of "
            "pressing a key, you can type its DIG and SEG numbers, like d1s4. If no key press is detected, "
            "check the interrupt line, or run setup again without that line.");
        if (kind == "other") {
            ask_for_custom_keys();
            return keys_;
        }
        for (const std::string& label : split_words(kind == "4x3" ? pad_4x3 : pad_4x4)) {
            if (!done_) {
                ask_for_press(label, key_name_for_label(label));
            }
        }
        return keys_;
    }

private:
    void ask_for_custom_keys() {
        while (!done_) {
            std::string name;
            console_.ask(
                {"Type a name for the next key, like ok or up, or just press Enter when you are done:", "",
                 true},
                [&](const std::string& answer) {
                    name = is_one_of(lower(answer), "done nothing none") ? "" : answer;
                    if (std::ranges::count(keys_, name, &NamedKeys::value_type::first) > 0) {
                        throw bad_answer_error(name, "another key already has that name");
                    }
                    if (!name.empty()) {
                        check_name("a key", name);
                    }
                    return "";
                });
            done_ = name.empty();
            if (!done_) {
                ask_for_press(name, name);
            }
        }
    }

    void ask_for_press(const std::string& label, const std::string& name) {
        while (events_.next(loop::now() + 20ms)) {
            // Discard the events from before the question.
        }
        const std::string text =
            fmt::format("Press {}{} on the panel:", label,
                        lower(label) == lower(name) ? "" : fmt::format(" (\"{}\")", name));
        console_.ask({text, "", false, [this] { return poll_press(); }},
                     [&](const std::string& answer) -> std::string {
                         const std::string word = lower(answer);
                         done_ = word == "done";
                         if (done_ || word.empty() || means_none(word) || is_one_of(word, "skip s missing")) {
                             return done_ ? "" : "there is no " + label;
                         }
                         keys_.emplace_back(name, parse_unused_crossing(word));
                         return "";
                     });
    }

    [[nodiscard]] Crossing parse_unused_crossing(const std::string& answer) const {
        const std::optional<Crossing> at = parse_coordinate_name(answer);
        if (!at || std::ranges::count(digs_, at->dig) == 0) {
            throw bad_answer_error(answer, "press the key on the panel, or type skip, done or undo");
        }
        if (const auto known = std::ranges::find(keys_, *at, &NamedKeys::value_type::second);
            known != keys_.end()) {
            throw Error(
                Cause::InvalidArgument,
                "That key is already named {}; press another key, or type undo if that name was a mistake.",
                known->first);
        }
        return *at;
    }

    std::optional<std::string> poll_press() {
        if (const auto event = events_.next(loop::now() + 50ms); event && event->action == "press") {
            return fmt::format("d{}s{}", event->at.dig, event->at.seg);
        }
        return std::nullopt;
    }

    KeyQueue& events_;
    Console& console_;
    std::vector<unsigned> digs_;
    NamedKeys keys_;
    bool done_ = false;
};

}  // namespace

NamedKeys name_keys(KeyQueue& events, Console& console, const std::vector<unsigned>& digs) {
    return KeyQuestions(events, console, digs).ask();
}

}  // namespace ch45x::client
