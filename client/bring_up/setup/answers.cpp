#include "client/bring_up/setup/answers.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "common/utf8.hpp"

namespace ch45x::client {
namespace {

bool means_nothing(std::string_view answer) {
    const std::string word = lower(trim(answer));
    return word.empty() || word == "none" || word == "nothing" || word == "dark" || word == "0" ||
           word == "-";
}

Strings words_of(std::string answer) {
    std::ranges::replace(answer, ',', ' ');
    return means_nothing(answer) ? Strings() : split_words(answer);
}

Error not_understood(std::string_view word, std::string_view wanted) {
    return {Cause::InvalidArgument, "I cannot use {} here; {}.", quote(word), wanted};
}

void add_light(Inventory& inventory, const std::string& name) {
    if (std::ranges::count(inventory.lights, name, &Light::name) > 0) {
        throw not_understood(name, "name each light once, and only one colon");
    }
    inventory.lights.push_back({name});
}

void add_figures(Inventory& inventory, const std::string& word) {
    for (const char c : word) {
        if (c == '8') {
            ++inventory.digits;
        } else if ((c == '.' || c == ':') && inventory.digits > 0) {
            inventory.colon_after = c == ':' ? inventory.digits - 1 : inventory.colon_after;
            add_light(inventory, c == ':' ? ":" : fmt::format(".{}", inventory.digits));
        } else {
            throw not_understood(word,
                                 "type an 8 for each digit, with the points and the colon where they are");
        }
    }
}

}  // namespace

Inventory parse_inventory(const std::string& answer, std::size_t most_digits) {
    Inventory inventory;
    for (const std::string& word : words_of(answer)) {
        if (is_letter(word.front())) {
            check_name("a light", word);
            add_light(inventory, lower(word));
        } else {
            add_figures(inventory, word);
        }
    }
    const bool colon = std::ranges::count(inventory.lights, ":", &Light::name) > 0;
    if (inventory.digits > most_digits || (colon && inventory.colon_after + 1 == inventory.digits) ||
        (inventory.digits == 0 && !inventory.lights.empty())) {
        throw not_understood(
            answer, fmt::format("begin with an 8 for each of up to {} digits, with any colon between two",
                                most_digits));
    }
    return inventory;
}

bool parse_yes(const std::string& answer) {
    const std::string word = lower(trim(answer));
    if (word != "y" && word != "yes" && word != "n" && word != "no") {
        throw not_understood(answer, "answer y or n");
    }
    return word.front() == 'y';
}

std::set<std::size_t> parse_names(const std::string& answer, const Strings& names) {
    const bool all_short =
        std::ranges::all_of(names, [](const std::string& name) { return name.size() == 1; });
    const bool all = lower(trim(answer)) == "all";
    std::set<std::size_t> chosen;
    for (const std::string& word : all ? names : words_of(lower(answer))) {
        for (std::size_t i = 0; i < (all_short ? word.size() : 1); ++i) {
            const auto found = std::ranges::find(names, all_short ? word.substr(i, 1) : word);
            if (found == names.end()) {
                throw not_understood(word, fmt::format("give any of {}, or all, or none", join(names, " ")));
            }
            chosen.insert(static_cast<std::size_t>(found - names.begin()));
        }
    }
    return chosen;
}

}  // namespace ch45x::client
