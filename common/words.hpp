#pragma once

#include <algorithm>
#include <array>

#include "common/strings.hpp"

/// How enums are spelt on the bus, in files and on the command line.
namespace ch45x {

/// A row of an enum's table. A value's first row is its spelling, and later ones are also understood.
template <typename Enum>
struct Word {
    Enum value;
    std::string_view name;
};

/// The index of `word` among the choices, in any letter case. `what` names it in the error.
std::size_t choose(std::string_view what, std::string_view word, const Strings& choices);

/// The `name` of each row of a table.
template <typename Table>
Strings names_of(const Table& table) {
    Strings names;
    for (const auto& row : table) {
        names.emplace_back(row.name);
    }
    return names;
}

template <typename Enum, typename Table>
std::string word_for(Enum value, const Table& words) {
    for (const Word<Enum>& row : words) {
        if (row.value == value) {
            return std::string(row.name);
        }
    }
    return "";
}

/// One word for each value.
template <typename Table>
Strings spellings_of(const Table& words) {
    Strings spellings;
    for (const auto& row : words) {
        if (word_for(row.value, words) == row.name) {
            spellings.emplace_back(row.name);
        }
    }
    return spellings;
}

[[noreturn]] void refuse_word(std::string_view what, std::string_view word, const Strings& choices);

template <typename Table>
auto enum_for(std::string_view what, std::string_view word, const Table& words) {
    const std::string wanted = lower(word);
    for (const auto& row : words) {
        if (row.name == wanted) {
            return row.value;
        }
    }
    refuse_word(what, word, spellings_of(words));
}

}  // namespace ch45x
