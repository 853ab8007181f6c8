#pragma once

#include "common/strings.hpp"

namespace ch45x {

/// Reads the words of a short command in turn. `what` names a word in the error that it may cause.
class Arguments {
public:
    explicit Arguments(std::string_view text) : words_(split_words(text)) {}

    [[nodiscard]] std::size_t left() const { return words_.size() - next_; }

    /// Takes the next word if it is this one.
    bool take(std::string_view word);

    std::string word(std::string_view what);
    std::size_t choice(std::string_view what, const Strings& choices);
    unsigned number(std::string_view what, unsigned least, unsigned most);
    Byte hex(std::string_view what, Byte most = 0xff);

    /// Throws if there is more.
    void end() const;

private:
    Strings words_;
    std::size_t next_ = 0;
};

/// The index of `word` among the choices, in any letter case.
std::size_t choose(std::string_view what, std::string_view word, const Strings& choices);

/// For an enum whose values are named, in order, by `words`.
template <typename Enum>
std::string word_for(Enum value, std::string_view words) {
    return split_words(words).at(static_cast<std::size_t>(value));
}

template <typename Enum>
Enum enum_for(std::string_view what, std::string_view word, std::string_view words) {
    return static_cast<Enum>(choose(what, word, split_words(words)));
}

/// The `name` of each row of a table.
template <typename Table>
Strings names_of(const Table& table) {
    Strings names;
    for (const auto& row : table) {
        names.emplace_back(row.name);
    }
    return names;
}

}  // namespace ch45x
