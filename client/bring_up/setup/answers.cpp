#include "client/bring_up/setup/answers.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <utility>

#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

constexpr auto yes_words = "y yes yeah yep yup ok okay sure correct right exactly";
constexpr auto no_words = "n no nope nah wrong garbage garbled";

// Other words may follow a yes or a no, as in "nope, garbage". These ones put it in doubt.
constexpr auto words_of_doubt = "but except though although however maybe perhaps probably if or idea clue";
constexpr auto words_against_yes =
    "not isn't doesn't don't almost nearly mostly partly sort kind to upside backwards reverse reversed "
    "mirrored swapped missing extra";

// Words that people add to a list, and that are ignored.
constexpr auto list_fillers =
    "and the only just is are it it's its lit on of them both bar bars segment segments digit digits";

constexpr auto bars_hint = "type the letters (a to g) of the lit bars, or all, or none";

/// Returns the indexes that one word of a list selects, or nothing if the word is invalid.
using WordParser = std::function<std::optional<IndexSet>(const std::string& word)>;

IndexSet index_range(std::size_t first, std::size_t end) {
    IndexSet all;
    for (std::size_t index = first; index < end; ++index) {
        all.insert(index);
    }
    return all;
}

IndexSet parse_list(const std::string& answer, Strings words, std::size_t count, const WordParser& parse_word,
                    std::string_view hint) {
    if (trim(answer).empty() || (means_none(answer) && !parse_word(lower(trim(answer))))) {
        return {};
    }
    std::erase_if(
        words, [&](const std::string& word) { return is_one_of(word, list_fillers) && !parse_word(word); });
    const bool all = !words.empty() && is_one_of(words.front(), "all everything");
    const bool except_listed = all && words.size() > 2 && is_one_of(words[1], "but except");
    if (words.empty() || (all && !except_listed && words.size() > 1)) {
        throw bad_answer_error(answer, hint);
    }
    IndexSet chosen = all ? index_range(0, count) : IndexSet();
    for (const std::string& word : std::span(words).subspan((all ? 1 : 0) + (except_listed ? 1 : 0))) {
        const std::optional<IndexSet> indexes = parse_word(word);
        if (!indexes) {
            throw bad_answer_error(word, hint);
        }
        for (const std::size_t index : *indexes) {
            if (except_listed) {
                chosen.erase(index);
            } else {
                chosen.insert(index);
            }
        }
    }
    return chosen;
}

std::optional<std::size_t> parse_index(std::string_view word, std::size_t count) {
    const auto number = !word.empty() && is_digit(word.front()) ? parse_integer(word) : std::nullopt;
    return number && std::cmp_less(*number, count) ? std::optional(static_cast<std::size_t>(*number))
                                                   : std::nullopt;
}

// Parses `_8_8`, `0-2` or `02`.
std::optional<IndexSet> parse_position_group(const std::string& word, std::size_t count) {
    const std::size_t dash = word.find('-');
    const auto first = parse_index(word.substr(0, dash), count);
    const auto last = dash == std::string::npos ? first : parse_index(word.substr(dash + 1), count);
    if (first && last && *first <= *last && (dash != std::string::npos || word == std::to_string(*first))) {
        return index_range(*first, *last + 1);
    }
    const bool picture = word.size() == count && word.find_first_not_of("8_-") == std::string::npos;
    IndexSet chosen;
    for (std::size_t i = 0; i < word.size(); ++i) {
        const auto position = picture ? i : parse_index(word.substr(i, 1), count <= 10 ? count : 0);
        if (!position || ((!picture || word[i] == '8') && !chosen.insert(*position).second)) {
            return std::nullopt;
        }
    }
    return chosen;
}

// Converts `.2`, `dp2` and `2` to `point2`, and `:` to `colon`.
std::string normalise_light_name(std::string word) {
    for (const std::string_view prefix : {"", ".", "p", "dp", "dot"}) {
        if (word.starts_with(prefix) && parse_index(word.substr(prefix.size()), 1000)) {
            return "point" + word.substr(prefix.size());
        }
    }
    return word == ":" ? "colon" : std::move(word);
}

// Returns the letters of the bars at a place, which is one word, or two words in either order.
std::optional<std::string> bars_at(const std::string& first, const std::string& second) {
    static const std::map<std::string, std::string> letters{
        {"top", "a"},         {"upper", "a"},       {"bottom", "d"},     {"lower", "d"},
        {"middle", "g"},      {"centre", "g"},      {"center", "g"},     {"left", "ef"},
        {"right", "bc"},      {"top left", "f"},    {"upper left", "f"}, {"top right", "b"},
        {"upper right", "b"}, {"bottom left", "e"}, {"lower left", "e"}, {"bottom right", "c"},
        {"lower right", "c"}};
    for (const Strings& words : {Strings{first, second}, Strings{second, first}}) {
        if (const auto found = letters.find(std::string(trim(join(words, " ")))); found != letters.end()) {
            return found->second;
        }
    }
    return std::nullopt;
}

// Other hyphens stay, so that "a-g" is not taken for two bars.
Strings split_hyphenated_places(const Strings& words) {
    Strings result;
    for (const std::string& word : words) {
        const Strings parts = split(word, '-');
        const bool is_place = parts.size() == 2 && bars_at(parts[0], parts[1]);
        std::ranges::copy(is_place ? parts : Strings{word}, std::back_inserter(result));
    }
    return result;
}

// Converts "top, bottom left" to `a` and `e`. A comma ends a place.
Strings replace_places_with_letters(const std::string& answer) {
    Strings result;
    for (const std::string& part : split(answer, ',')) {
        const Strings words = split_hyphenated_places(normalise_words(part));
        const auto word_at = [&](std::size_t index) { return index < words.size() ? words[index] : ""; };
        for (std::size_t i = 0; i < words.size(); ++i) {
            // "Top and bottom left" can mean a and e, or f and e.
            if (is_one_of(words[i], "top upper bottom lower") && word_at(i + 1) == "and" &&
                is_one_of(word_at(i + 3), "left right") && bars_at(word_at(i + 2), word_at(i + 3))) {
                throw bad_answer_error(answer, bars_hint);
            }
            const bool is_two_word_place = !word_at(i + 1).empty() && bars_at(words[i], word_at(i + 1));
            result.push_back(bars_at(words[i], is_two_word_place ? words[i + 1] : "").value_or(words[i]));
            i += is_two_word_place ? 1 : 0;
        }
    }
    return result;
}

}  // namespace

Error bad_answer_error(std::string_view answer, std::string_view hint) {
    return {Cause::InvalidArgument, "I cannot use {} here; {}{}",
            answer.empty() ? "an empty answer" : quote(answer), hint, hint.ends_with('?') ? "" : "."};
}

Strings normalise_words(std::string_view answer) {
    std::string text = lower(answer);
    std::ranges::replace_if(
        text, [](char c) { return std::string_view(",;!()\"&+").find(c) != std::string_view::npos; }, ' ');
    Strings words = split_words(text);
    for (std::string& word : words) {
        // Remove a final full stop, except after an 8, where it may be a decimal point.
        if (word.size() > 1 && word.ends_with('.') && word[word.size() - 2] != '8') {
            word.pop_back();
        }
    }
    return words;
}

bool is_one_of(std::string_view word, std::string_view list) {
    return std::ranges::count(split_words(list), word) > 0;
}

bool means_none(std::string_view answer) {
    Strings words = normalise_words(answer);
    std::erase_if(words, [](const std::string& word) {
        return is_one_of(word, "it it's its is are all at still stays everything of them lit the display");
    });
    return words.size() == 1 && is_one_of(words.front(), "none nothing neither no dark blank black off 0 -");
}

bool means_yes_or_no(std::string_view answer) {
    const Strings words = normalise_words(answer);
    const auto has_any = [&](std::string_view list) {
        return std::ranges::any_of(words, [&](const std::string& word) { return is_one_of(word, list); });
    };
    if (words.empty() || has_any(words_of_doubt) || answer.find('?') != std::string_view::npos) {
        return false;
    }
    if (is_one_of(words.front(), yes_words)) {
        return !has_any(no_words) && !has_any(words_against_yes);
    }
    return is_one_of(words.front(), no_words) && !has_any("y yes");
}

bool parse_yes_or_no(const std::string& answer) {
    if (!means_yes_or_no(answer)) {
        throw bad_answer_error(answer, "type y or n");
    }
    return is_one_of(normalise_words(answer).front(), yes_words);
}

// Extra letters after the model name identify the chip's package, and are ignored.
std::string parse_model(const std::string& marking, const Strings& models) {
    std::string text = lower(marking);
    std::erase_if(text, [](char c) { return !is_letter(c) && !is_digit(c); });
    text.erase(0, text.starts_with("wch") ? 3 : 0);
    std::string best;
    for (const std::string& model : models) {
        const bool lacks_prefix = !text.empty() && is_digit(text.front());
        const std::string name = model.substr(lacks_prefix ? model.find_first_of("0123456789") : 0);
        if (text.starts_with(name) && (text.size() == name.size() || is_letter(text[name.size()])) &&
            model.size() > best.size()) {
            best = model;
        }
    }
    if (best.empty()) {
        throw bad_answer_error(marking, closest_match(text, models) ? suggest(text, models)
                                                                    : "type what is printed on the chip");
    }
    return best;
}

std::string parse_line(const std::string& answer) {
    std::string text(trim(answer));
    std::erase(text, '"');
    const std::string joined = join(normalise_words(text), "");
    for (const std::string_view prefix : {"", "gpio", "bcm", "line"}) {
        if (const auto number =
                joined.starts_with(prefix) ? parse_index(joined.substr(prefix.size()), 65536) : std::nullopt;
            number && normalise_words(text).size() <= (prefix.empty() ? 1 : 2)) {
            return std::to_string(*number);
        }
    }
    if (joined.starts_with("pin") && parse_index(joined.substr(3), 65536)) {
        throw bad_answer_error(
            answer,
            "type the number of the GPIO line, not of the header pin: on a Raspberry Pi, pin 11 is line 17");
    }
    if (text.empty() || means_none(text) || means_yes_or_no(text)) {
        throw bad_answer_error(answer, "type a GPIO line, like 17 or gpiochip0:17");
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
        throw bad_answer_error(answer, "type a rate from 1 kHz to 100 MHz, like 20000 or 20 kHz");
    }
    return static_cast<unsigned>(std::lround(rate));
}

std::optional<unsigned> parse_count(std::string_view word) {
    const Strings number_words =
        split_words("one two three four five six seven eight nine ten eleven twelve");
    if (const auto found = std::ranges::find(number_words, word); found != number_words.end()) {
        return static_cast<unsigned>(found - number_words.begin()) + 1;
    }
    const std::optional<std::size_t> number = parse_index(word, 65536);
    return number ? std::optional(static_cast<unsigned>(*number)) : std::nullopt;
}

std::string parse_keypad_kind(const std::string& answer) {
    Strings words = normalise_words(answer);
    std::erase_if(words, [](const std::string& word) {
        return is_one_of(word, "it has there is are just only a an key keys keypad pad matrix push");
    });
    const bool mentions_buttons = std::erase_if(words, [](const std::string& word) {
                                      return is_one_of(word, "button buttons switch switches");
                                  }) > 0;
    const std::string text = join(words, "");
    for (const auto& [kind, spellings] : {std::pair{"none", "none no n nothing 0"},
                                          {"4x3", "4x3 3x4 4*3 3*4 4×3 3×4 4by3 3by4 12 twelve"},
                                          {"4x4", "4x4 4*4 4×4 4by4 16 sixteen"},
                                          {"other", "other others some few several"}}) {
        if (is_one_of(text, spellings)) {
            return kind;
        }
    }
    // Any other number or size, such as "3" or "2x2".
    if (text.empty() ? mentions_buttons : is_digit(text.front()) || parse_count(words.front())) {
        return "other";
    }
    throw bad_answer_error(answer, "type none, 4x3, 4x4, or other for keys that you will name yourself");
}

IndexSet parse_bars(const std::string& answer) {
    const auto letters = [](const std::string& word) -> std::optional<IndexSet> {
        IndexSet bars;
        for (const char letter : word) {
            if (letter < 'a' || letter > 'g' || !bars.insert(static_cast<std::size_t>(letter - 'a')).second) {
                return std::nullopt;
            }
        }
        return bars;
    };
    // Ignore points, because a later question asks for them.
    Strings words = replace_places_with_letters(answer);
    const bool had_words = !words.empty();
    std::erase_if(words, [](const std::string& word) { return is_one_of(word, "dp dot point ."); });
    return had_words && words.empty() ? IndexSet() : parse_list(answer, words, 7, letters, bars_hint);
}

IndexSet parse_positions(const std::string& answer, std::size_t count) {
    const auto positions = [&](const std::string& word) -> std::optional<IndexSet> {
        const Strings ordinals = split_words("first second third fourth fifth sixth seventh eighth");
        if (const auto at = static_cast<std::size_t>(std::ranges::find(ordinals, word) - ordinals.begin());
            at < std::min(count, ordinals.size())) {
            return IndexSet{at};
        }
        if (is_one_of(word, "leftmost rightmost last")) {
            return IndexSet{word == "leftmost" ? 0 : count - 1};
        }
        return parse_position_group(word, count);
    };
    return parse_list(
        answer, normalise_words(answer), count, positions,
        fmt::format("the digits are numbered 0 to {} from the left; type their numbers, or all, or none",
                    count - 1));
}

IndexSet parse_lights(const std::string& answer, const Strings& names) {
    const auto lights = [&](const std::string& word) -> std::optional<IndexSet> {
        IndexSet indexes;
        for (std::size_t i = 0; i < names.size(); ++i) {
            if (names[i] == word || names[i] == normalise_light_name(word)) {
                indexes.insert(i);
            }
        }
        return indexes.empty() ? std::nullopt : std::optional(indexes);
    };
    // In an answer like "points 0 and 2", only the numbers matter.
    Strings words = normalise_words(answer);
    if (std::ranges::any_of(words, [](const std::string& word) { return is_digit(word.front()); })) {
        std::erase_if(words,
                      [](const std::string& word) { return is_one_of(word, "point points dot dots dp"); });
    }
    return parse_list(answer, words, names.size(), lights,
                      fmt::format("type one or more of {}, or all, or none", join(names, " ")));
}

}  // namespace ch45x::client
