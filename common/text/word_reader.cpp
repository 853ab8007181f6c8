#include "common/text/word_reader.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "common/error.hpp"
#include "common/text/utf8.hpp"

namespace ch45x {

bool WordReader::take(std::string_view word) {
    const bool found = left() > 0 && lower(words_[next_]) == word;
    next_ += found ? 1 : 0;
    return found;
}

std::string WordReader::word(std::string_view what) {
    if (left() == 0) {
        throw Error(Cause::Usage, "{} is missing; add it after {}", what, quote(join(words_, " ")));
    }
    return words_[next_++];
}

std::size_t WordReader::choice(std::string_view what, const Strings& choices) {
    if (left() == 0) {
        throw Error(Cause::Usage, "{} is missing; add {}", what, join_as_list(choices));
    }
    return parse_choice(what, words_[next_++], choices);
}

unsigned WordReader::number(std::string_view what, unsigned min, unsigned max) {
    const std::string text = word(what);
    const auto value = parse_integer(text);
    if (!value || *value < min || *value > max) {
        throw Error(value ? Cause::InvalidArgument : Cause::Usage, "{} cannot be {}; use {} to {}", what,
                    quote(text), min, max);
    }
    return static_cast<unsigned>(*value);
}

Byte WordReader::hex(std::string_view what, Byte max) {
    const std::string text = word(what);
    const auto value = parse_hex_byte(text);
    if (!value || *value > max) {
        throw Error(value ? Cause::InvalidArgument : Cause::Usage,
                    "{} cannot be {}; use hex from 00 to {:02x}", what, quote(text), max);
    }
    return *value;
}

void WordReader::end() const {
    if (left() > 0) {
        throw Error(Cause::Usage, "unexpected argument {}; remove it", quote(words_[next_]));
    }
}

std::int64_t parse_whole_number(std::string_view what, std::string_view word, std::int64_t min,
                                std::int64_t max) {
    const auto number = parse_integer(trim(word));
    if (!number || *number < min || *number > max) {
        throw Error(Cause::Usage, "{} cannot be {}; use a whole number{}", what, quote(word),
                    number ? fmt::format(" from {} to {}", min, max) : "");
    }
    return *number;
}

std::uint32_t parse_unsigned(std::string_view what, std::string_view word) {
    const auto number = parse_integer(trim(word));
    if (number && !std::in_range<std::uint32_t>(*number)) {
        throw Error(Cause::Usage, "{} cannot be {}; use {}", what, quote(word),
                    *number < 0 ? "0 or more" : "a smaller number");
    }
    return static_cast<std::uint32_t>(
        parse_whole_number(what, word, 0, std::numeric_limits<std::uint32_t>::max()));
}

double parse_percentage(std::string_view word) {
    std::string plain(without_percent_sign(trim(word)));
    std::ranges::replace(plain, ',', '.');
    const std::optional<double> percent = parse_real(plain);
    if (!percent) {
        throw Error(Cause::Usage, "{} is not a percentage; use 0 to 100", quote(word));
    }
    return *percent;
}

Bytes parse_hex_bytes(std::string_view what, std::string_view words) {
    WordReader arguments(words);
    Bytes bytes;
    while (arguments.left() > 0) {
        bytes.push_back(arguments.hex(what));
    }
    return bytes;
}

}  // namespace ch45x
