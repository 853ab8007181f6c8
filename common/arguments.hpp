#pragma once

#include "common/words.hpp"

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

    template <typename Enum, std::size_t Count>
    Enum choice(std::string_view what, const std::array<Word<Enum>, Count>& words) {
        return words[choice(what, names_of(words))].value;
    }

    unsigned number(std::string_view what, unsigned least, unsigned most);
    Byte hex(std::string_view what, Byte most = 0xff);

    /// Throws if there is more.
    void end() const;

private:
    Strings words_;
    std::size_t next_ = 0;
};

/// A word that is no whole number in the range is wrong usage. `what` names it.
std::int64_t whole_number(std::string_view what, std::string_view word, std::int64_t least,
                          std::int64_t most);
std::uint32_t unsigned_number(std::string_view what, std::string_view word);

/// `50%` is as good as `50`.
inline std::string_view without_percent_sign(std::string_view word) {
    return word.substr(0, word.size() - (word.ends_with('%') ? 1 : 0));
}

/// Reads `40`, `12,5` or `50%`, of any size.
double percentage(std::string_view word);

/// Reads words such as `76 0x79 8`. `what` names one of them.
Bytes bytes_in_hex(std::string_view what, std::string_view words);

}  // namespace ch45x
