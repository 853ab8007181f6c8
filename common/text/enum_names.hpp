#pragma once

#include "common/text/strings.hpp"

/// The names of enum values on D-Bus, in files and on the command line.
namespace ch45x {

/// A row of an enum's name table. A value's first row is its canonical name; later rows are aliases.
template <typename Enum>
struct EnumName {
    Enum value;
    std::string_view name;
};

/// Returns the index of `word` in `choices`, ignoring case, or throws an error that calls it `what`.
std::size_t parse_choice(std::string_view what, std::string_view word, const Strings& choices);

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
std::string name_of(Enum value, const Table& words) {
    for (const EnumName<Enum>& row : words) {
        if (row.value == value) {
            return std::string(row.name);
        }
    }
    return "";
}

/// The names in a table, without aliases.
template <typename Table>
Strings canonical_names(const Table& words) {
    Strings spellings;
    for (const auto& row : words) {
        if (name_of(row.value, words) == row.name) {
            spellings.emplace_back(row.name);
        }
    }
    return spellings;
}

[[noreturn]] void throw_unknown_word(std::string_view what, std::string_view word, const Strings& choices);

template <typename Table>
auto parse_enum(std::string_view what, std::string_view word, const Table& words) {
    const std::string wanted = lower(word);
    for (const auto& row : words) {
        if (row.name == wanted) {
            return row.value;
        }
    }
    throw_unknown_word(what, word, canonical_names(words));
}

}  // namespace ch45x
