#include "client/bring_up/setup/answers.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

constexpr auto yes_words = "y yes yeah yep yup ok okay sure correct right";
constexpr auto no_words = "n no nope nah wrong";

// What people put around a list.
constexpr auto list_fillers =
    "and the only just is are it it's its lit on of them both bar bars segment segments digit digits";

/// Gives what one word of a list stands for, or nothing if it has no meaning there.
using Meaning = std::function<std::optional<Chosen>(const std::string& word)>;

Chosen from_to(std::size_t first, std::size_t end) {
    Chosen all;
    for (std::size_t index = first; index < end; ++index) {
        all.insert(index);
    }
    return all;
}

Chosen parse_list(const std::string& answer, Strings words, std::size_t count, const Meaning& meaning,
                  std::string_view wanted) {
    if (trim(answer).empty() || (means_nothing(answer) && !meaning(lower(trim(answer))))) {
        return {};
    }
    std::erase_if(words,
                  [&](const std::string& word) { return is_one_of(word, list_fillers) && !meaning(word); });
    const bool all = !words.empty() && is_one_of(words.front(), "all everything");
    const bool but = all && words.size() > 2 && is_one_of(words[1], "but except");
    if (words.empty() || (all && !but && words.size() > 1)) {
        throw not_understood(answer, wanted);
    }
    Chosen chosen = all ? from_to(0, count) : Chosen();
    for (const std::string& word : std::span(words).subspan((all ? 1 : 0) + (but ? 1 : 0))) {
        const std::optional<Chosen> meant = meaning(word);
        if (!meant) {
            throw not_understood(word, wanted);
        }
        for (const std::size_t index : *meant) {
            but ? void(chosen.erase(index)) : void(chosen.insert(index));
        }
    }
    return chosen;
}

std::optional<std::size_t> index_below(std::string_view word, std::size_t count) {
    const auto number = !word.empty() && is_digit(word.front()) ? parse_integer(word) : std::nullopt;
    return number && std::cmp_less(*number, count) ? std::optional(static_cast<std::size_t>(*number))
                                                   : std::nullopt;
}

// `_8_8`, `0-2` or `02`.
std::optional<Chosen> run_of_positions(const std::string& word, std::size_t count) {
    const std::size_t dash = word.find('-');
    const auto first = index_below(word.substr(0, dash), count);
    const auto last = dash == std::string::npos ? first : index_below(word.substr(dash + 1), count);
    if (first && last && *first <= *last && (dash != std::string::npos || word == std::to_string(*first))) {
        return from_to(*first, *last + 1);
    }
    const bool picture = word.size() == count && word.find_first_not_of("8_-") == std::string::npos;
    Chosen chosen;
    for (std::size_t i = 0; i < word.size(); ++i) {
        const auto position = picture ? i : index_below(word.substr(i, 1), count <= 10 ? count : 0);
        if (!position || ((!picture || word[i] == '8') && !chosen.insert(*position).second)) {
            return std::nullopt;
        }
    }
    return chosen;
}

// `.2`, `dp2` and `2` are `point2`.
std::string as_a_light(std::string word) {
    for (const std::string_view prefix : {"", ".", "p", "dp", "dot"}) {
        if (word.starts_with(prefix) && index_below(word.substr(prefix.size()), 1000)) {
            return "point" + word.substr(prefix.size());
        }
    }
    return word == ":" ? "colon" : std::move(word);
}

}  // namespace

Error not_understood(std::string_view answer, std::string_view wanted) {
    return {Cause::InvalidArgument, "I cannot use {} here; {}{}",
            answer.empty() ? "an empty answer" : quote(answer), wanted, wanted.ends_with('?') ? "" : "."};
}

Strings words_of(std::string_view answer) {
    std::string text = lower(answer);
    std::ranges::replace_if(
        text, [](char c) { return std::string_view(",;!()\"&+").find(c) != std::string_view::npos; }, ' ');
    Strings words = split_words(text);
    for (std::string& word : words) {
        // After an 8 it may be a point.
        if (word.size() > 1 && word.ends_with('.') && word[word.size() - 2] != '8') {
            word.pop_back();
        }
    }
    return words;
}

bool is_one_of(std::string_view word, std::string_view list) {
    return std::ranges::count(split_words(list), word) > 0;
}

bool means_nothing(std::string_view answer) {
    Strings words = words_of(answer);
    std::erase_if(words, [](const std::string& word) {
        return is_one_of(word, "it it's its is are all at still stays everything of them lit the display");
    });
    return words.size() == 1 && is_one_of(words.front(), "none nothing neither no dark blank black off 0 -");
}

bool means_yes_or_no(std::string_view answer) {
    const Strings words = words_of(answer);
    return words.size() == 1 && (is_one_of(words.front(), yes_words) || is_one_of(words.front(), no_words));
}

bool parse_yes(const std::string& answer) {
    if (!means_yes_or_no(answer)) {
        throw not_understood(answer, "answer y or n");
    }
    return is_one_of(words_of(answer).front(), yes_words);
}

// Letters after the number stand for the package.
std::string parse_model(const std::string& marking, const Strings& models) {
    std::string text = lower(marking);
    std::erase_if(text, [](char c) { return !is_letter(c) && !is_digit(c); });
    text.erase(0, text.starts_with("wch") ? 3 : 0);
    std::string best;
    for (const std::string& model : models) {
        const bool bare = !text.empty() && is_digit(text.front());
        const std::string name = model.substr(bare ? model.find_first_of("0123456789") : 0);
        if (text.starts_with(name) && (text.size() == name.size() || is_letter(text[name.size()])) &&
            model.size() > best.size()) {
            best = model;
        }
    }
    if (best.empty()) {
        throw not_understood(marking, closest_match(text, models) ? suggest(text, models)
                                                                  : "type what is printed on the chip");
    }
    return best;
}

std::string parse_line(const std::string& answer) {
    std::string text(trim(answer));
    std::erase(text, '"');
    const std::string packed = join(words_of(text), "");
    for (const std::string_view prefix : {"", "gpio", "bcm", "line"}) {
        if (const auto number =
                packed.starts_with(prefix) ? index_below(packed.substr(prefix.size()), 65536) : std::nullopt;
            number && words_of(text).size() <= (prefix.empty() ? 1 : 2)) {
            return std::to_string(*number);
        }
    }
    if (packed.starts_with("pin") && index_below(packed.substr(3), 65536)) {
        throw not_understood(answer,
                             "a header's pins and its GPIO lines have different numbers, so give the line's: "
                             "on a Raspberry Pi, pin 11 is 17");
    }
    if (text.empty() || means_nothing(text) || means_yes_or_no(text)) {
        throw not_understood(answer, "name a line, like 17 or gpiochip0:17");
    }
    return text;
}

unsigned parse_rate(const std::string& answer) {
    std::string text = join(split_words(lower(answer)), "");
    text.resize(text.size() - (text.ends_with("hz") ? 2 : 0));
    if (text.ends_with('k') || text.ends_with('m')) {
        text.replace(text.size() - 1, 1, text.ends_with('k') ? "e3" : "e6");
    }
    const double rate = parse_real(text).value_or(0);
    if (!(rate >= 1000 && rate <= 1e8)) {
        throw not_understood(answer, "give a rate from 1 kHz to 100 MHz, like 20000 or 20 kHz");
    }
    return static_cast<unsigned>(std::lround(rate));
}

Chosen parse_bars(const std::string& answer) {
    const auto letters = [](const std::string& word) -> std::optional<Chosen> {
        Chosen bars;
        for (const char letter : word) {
            if (letter < 'a' || letter > 'g' || !bars.insert(static_cast<std::size_t>(letter - 'a')).second) {
                return std::nullopt;
            }
        }
        return bars;
    };
    // Points are asked for later.
    Strings words = words_of(answer);
    const bool had_words = !words.empty();
    std::erase_if(words, [](const std::string& word) { return is_one_of(word, "dp dot point ."); });
    return had_words && words.empty()
               ? Chosen()
               : parse_list(answer, words, 7, letters,
                            "give the letters a to g of the lit bars, or all, or none");
}

Chosen parse_positions(const std::string& answer, std::size_t count) {
    const auto positions = [&](const std::string& word) -> std::optional<Chosen> {
        const Strings ordinals = split_words("first second third fourth fifth sixth seventh eighth");
        if (const auto at = static_cast<std::size_t>(std::ranges::find(ordinals, word) - ordinals.begin());
            at < std::min(count, ordinals.size())) {
            return Chosen{at};
        }
        if (is_one_of(word, "leftmost rightmost last")) {
            return Chosen{word == "leftmost" ? 0 : count - 1};
        }
        return run_of_positions(word, count);
    };
    return parse_list(
        answer, words_of(answer), count, positions,
        fmt::format("the digits are 0 to {} from the left; give those, or all, or none", count - 1));
}

Chosen parse_lights(const std::string& answer, const Strings& names) {
    const auto lights = [&](const std::string& word) -> std::optional<Chosen> {
        Chosen meant;
        for (std::size_t i = 0; i < names.size(); ++i) {
            if (names[i] == word || names[i] == as_a_light(word)) {
                meant.insert(i);
            }
        }
        return meant.empty() ? std::nullopt : std::optional(meant);
    };
    // "points 0 and 2"
    Strings words = words_of(answer);
    if (std::ranges::any_of(words, [](const std::string& word) { return is_digit(word.front()); })) {
        std::erase_if(words,
                      [](const std::string& word) { return is_one_of(word, "point points dot dots dp"); });
    }
    return parse_list(answer, words, names.size(), lights,
                      fmt::format("give any of {}, or all, or none", join(names, " ")));
}

}  // namespace ch45x::client
