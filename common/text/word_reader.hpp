#pragma once

#include "common/text/enum_names.hpp"

namespace ch45x {

/// Reads the words of a short command one by one. Each `what` parameter names the word in error messages.
class WordReader {
public:
    explicit WordReader(std::string_view text) : words_(split_words(text)) {}

    [[nodiscard]] std::size_t left() const { return words_.size() - next_; }

    /// Consumes the next word if it equals `word`.
    bool take(std::string_view word);

    std::string word(std::string_view what);
    std::size_t choice(std::string_view what, const Strings& choices);

    template <typename Enum, std::size_t Count>
    Enum choice(std::string_view what, const std::array<EnumName<Enum>, Count>& words) {
        return words[choice(what, names_of(words))].value;
    }

    unsigned number(std::string_view what, unsigned min, unsigned max);
    Byte hex(std::string_view what, Byte max = 0xff);

    /// Throws if any words are left.
    void end() const;

private:
    Strings words_;
    std::size_t next_ = 0;
};

/// Throws a usage error, which calls the word `what`, unless it is an integer in the range.
std::int64_t parse_whole_number(std::string_view what, std::string_view word, std::int64_t min,
                                std::int64_t max);
std::uint32_t parse_unsigned(std::string_view what, std::string_view word);

/// Removes a trailing `%`.
inline std::string_view without_percent_sign(std::string_view word) {
    return word.substr(0, word.size() - (word.ends_with('%') ? 1 : 0));
}

/// Parses `40`, `12,5` or `50%`. It does not check the range.
double parse_percentage(std::string_view word);

/// Parses bytes such as `76 0x79 8`. `what` names one byte in error messages.
Bytes parse_hex_bytes(std::string_view what, std::string_view words);

}  // namespace ch45x
