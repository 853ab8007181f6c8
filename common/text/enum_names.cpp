#include "common/text/enum_names.hpp"

#include "common/error.hpp"
#include "common/text/utf8.hpp"

namespace ch45x {

std::size_t parse_choice(std::string_view what, std::string_view word, const Strings& choices) {
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (lower(choices[i]) == lower(word)) {
            return i;
        }
    }
    throw_unknown_word(what, word, choices);
}

void throw_unknown_word(std::string_view what, std::string_view word, const Strings& choices) {
    throw Error(Cause::Usage, "{} cannot be {}; {}", what, quote(word), suggest(word, choices));
}

}  // namespace ch45x
