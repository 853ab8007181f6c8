#include "common/arguments.hpp"

#include "common/error.hpp"
#include "common/utf8.hpp"

namespace ch45x {

bool Arguments::take(std::string_view word) {
    const bool found = left() > 0 && lower(words_[next_]) == word;
    next_ += found ? 1 : 0;
    return found;
}

std::string Arguments::word(std::string_view what) {
    if (left() == 0) {
        throw Error(Cause::Usage, "{} is missing; add it after {}", what, quote(join(words_, " ")));
    }
    return words_[next_++];
}

std::size_t Arguments::choice(std::string_view what, const Strings& choices) {
    if (left() == 0) {
        throw Error(Cause::Usage, "{} is missing; add {}", what, list_of(choices));
    }
    return choose(what, words_[next_++], choices);
}

unsigned Arguments::number(std::string_view what, unsigned least, unsigned most) {
    const std::string text = word(what);
    const auto value = parse_integer(text);
    if (!value || *value < least || *value > most) {
        throw Error(value ? Cause::InvalidArgument : Cause::Usage, "{} cannot be {}; use {} to {}", what,
                    quote(text), least, most);
    }
    return static_cast<unsigned>(*value);
}

Byte Arguments::hex(std::string_view what, Byte most) {
    const std::string text = word(what);
    const auto value = parse_hex_byte(text);
    if (!value || *value > most) {
        throw Error(value ? Cause::InvalidArgument : Cause::Usage,
                    "{} cannot be {}; use hex from 00 to {:02x}", what, quote(text), most);
    }
    return *value;
}

void Arguments::end() const {
    if (left() > 0) {
        throw Error(Cause::Usage, "{} is one word too many; leave it out", quote(words_[next_]));
    }
}

std::size_t choose(std::string_view what, std::string_view word, const Strings& choices) {
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (lower(choices[i]) == lower(word)) {
            return i;
        }
    }
    throw Error(Cause::Usage, "{} cannot be {}; {}", what, quote(word), suggest(word, choices));
}

}  // namespace ch45x
