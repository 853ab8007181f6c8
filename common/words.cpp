#include "common/words.hpp"

#include "common/error.hpp"
#include "common/utf8.hpp"

namespace ch45x {

std::size_t choose(std::string_view what, std::string_view word, const Strings& choices) {
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (lower(choices[i]) == lower(word)) {
            return i;
        }
    }
    refuse_word(what, word, choices);
}

void refuse_word(std::string_view what, std::string_view word, const Strings& choices) {
    throw Error(Cause::Usage, "{} cannot be {}; {}", what, quote(word), suggest(word, choices));
}

}  // namespace ch45x
