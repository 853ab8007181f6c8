#include "client/bring_up/setup/answers.hpp"
#include "client/bring_up/setup/steps.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

// As they are printed on the pads, row by row.
constexpr auto pad_4x3 = "1 2 3 4 5 6 7 8 9 * 0 #";
constexpr auto pad_4x4 = "1 2 3 A 4 5 6 B 7 8 9 C * 0 # D";

// `prompt` needs `ok`, and can use `back`.
std::string name_for(const std::string& label) {
    if (label == "*" || label == "#") {
        return label == "*" ? "back" : "ok";
    }
    return lower(label);
}

// A key's name in `ch45xctl monitor`, while it has no other.
std::optional<Crossing> crossing_called(const std::string& name) {
    const std::size_t s = name.find('s');
    if (!name.starts_with('d') || s == std::string::npos) {
        return std::nullopt;
    }
    const std::int64_t dig = parse_integer(name.substr(1, s - 1)).value_or(-1);
    const std::int64_t seg = parse_integer(name.substr(s + 1)).value_or(-1);
    return dig >= 0 && dig < 65536 && seg >= 0 && seg < 8
               ? std::optional(Crossing{static_cast<unsigned>(dig), static_cast<unsigned>(seg)})
               : std::nullopt;
}

class KeyQuestions {
public:
    KeyQuestions(KeyStream& stream, Dialogue& dialogue, std::vector<unsigned> digs)
        : stream_(stream), dialogue_(dialogue), digs_(std::move(digs)) {}

    NamedKeys ask() {
        std::string kind;
        dialogue_.ask({"Which keys does it have? (none, 4x3, 4x4 or other)", "none"},
                      [&](const std::string& answer) {
                          kind = kind_of_pad(answer);
                          return kind == answer ? "" : kind;
                      });
        if (kind == "none") {
            return {};
        }
        dialogue_.say(
            "Type skip for a key that the pad lacks, and done to leave out the rest. In place of a press you "
            "can type where the key is, like d1s4. If no press is heard, check the interrupt line, or set up "
            "without it.");
        if (kind == "other") {
            name_one_by_one();
            return keys_;
        }
        for (const std::string& label : split_words(kind == "4x3" ? pad_4x3 : pad_4x4)) {
            if (!done_) {
                learn(label, name_for(label));
            }
        }
        return keys_;
    }

private:
    static std::string kind_of_pad(const std::string& answer) {
        Strings words = words_of(answer);
        std::erase_if(
            words, [](const std::string& word) { return is_one_of(word, "a key keys keypad pad matrix"); });
        const std::string text = join(words, "");
        for (const auto& [kind, spellings] : {std::pair{"none", "none no n nothing 0"},
                                              {"4x3", "4x3 3x4 4*3 3*4 4×3 3×4 4by3 3by4 12"},
                                              {"4x4", "4x4 4*4 4×4 4by4 16"},
                                              {"other", "other others buttons"}}) {
            if (is_one_of(text, spellings)) {
                return kind;
            }
        }
        throw not_understood(answer, "answer none, 4x3, 4x4, or other for keys that you will name yourself");
    }

    void name_one_by_one() {
        while (!done_) {
            std::string name;
            dialogue_.ask({"A name for the next key, like ok or up; nothing ends this:", "", true},
                          [&](const std::string& answer) {
                              name = is_one_of(lower(answer), "done nothing none") ? "" : answer;
                              if (std::ranges::count(keys_, name, &NamedKeys::value_type::first) > 0) {
                                  throw not_understood(name, "that name is taken");
                              }
                              if (!name.empty()) {
                                  check_name("a key", name);
                              }
                              return "";
                          });
            done_ = name.empty();
            if (!done_) {
                learn(name, name);
            }
        }
    }

    void learn(const std::string& label, const std::string& name) {
        while (stream_.next(now() + 20ms)) {
            // These were pressed before anybody asked.
        }
        const std::string text =
            fmt::format("Press {}{} on the panel:", label,
                        lower(label) == lower(name) ? "" : fmt::format(" (\"{}\")", name));
        dialogue_.ask(
            {text, "", false, [this] { return listen(); }}, [&](const std::string& answer) -> std::string {
                const std::string word = lower(answer);
                done_ = word == "done";
                if (done_ || word.empty() || means_nothing(word) || is_one_of(word, "skip s missing")) {
                    return done_ ? "" : "there is no " + label;
                }
                keys_.emplace_back(name, free_crossing(word));
                return "";
            });
    }

    [[nodiscard]] Crossing free_crossing(const std::string& answer) const {
        const std::optional<Crossing> at = crossing_called(answer);
        if (!at || std::ranges::count(digs_, at->dig) == 0) {
            throw not_understood(answer, "press the key on the panel, or type skip, done or undo");
        }
        if (const auto known = std::ranges::find(keys_, *at, &NamedKeys::value_type::second);
            known != keys_.end()) {
            throw Error(Cause::InvalidArgument, "That one is {} already; type undo if that was a slip.",
                        known->first);
        }
        return *at;
    }

    std::optional<std::string> listen() {
        if (const auto event = stream_.next(now() + 50ms); event && event->action == "press") {
            return fmt::format("d{}s{}", event->at.dig, event->at.seg);
        }
        return std::nullopt;
    }

    KeyStream& stream_;
    Dialogue& dialogue_;
    std::vector<unsigned> digs_;
    NamedKeys keys_;
    bool done_ = false;
};

}  // namespace

NamedKeys name_keys(KeyStream& stream, Dialogue& dialogue, const std::vector<unsigned>& digs) {
    return KeyQuestions(stream, dialogue, digs).ask();
}

}  // namespace ch45x::client
