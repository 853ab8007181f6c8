#include "common/protocol/number_format.hpp"

#include "common/limits.hpp"
#include "common/protocol/flags.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x {

Flags parse_number_format(std::string_view format) {
    check_size("the format", format.size(), limits::text_bytes);
    const auto known = std::to_array<EnumName<const Flag*>>({{&flag::decimals, "decimals"},
                                                             {&flag::zero_pad, "zero-pad"},
                                                             {&flag::hex, "hex"},
                                                             {&flag::align, "align"}});
    std::string spaced;
    for (const char c : format) {
        spaced += c == '=' ? " = " : std::string(1, c);
    }

    WordReader words(spaced);
    RawOptions given;
    while (words.left() > 0) {
        const Flag* named = words.choice("the number format", known);
        if (named == &flag::decimals) {
            words.take("=");
            given[named->key()] = std::int64_t{words.number("the number of decimals", 0, limits::decimals)};
        } else if (named == &flag::align) {
            words.take("=");
            given[named->key()] = words.word("the alignment");
        } else {
            given[named->key()] = true;
        }
    }
    return {ContentKind::Number, given};
}

}  // namespace ch45x
