#include "client/verbs/pipe.hpp"
#include "client/verbs/verbs.hpp"
#include "common/arguments.hpp"
#include "common/file.hpp"
#include "common/flags.hpp"

namespace ch45x::client {
namespace {

Flags flags_of(const Session& session, ContentKind kind) {
    Flags flags;
    for (const Flag* flag : Flag::all(kind)) {
        if (const std::string name = option_for(*flag).name; session.has(name)) {
            flags.parse(*flag, session.value(name));
        }
    }
    return flags;
}

Datum value_of(const Strings& words, ContentKind kind) {
    switch (kind) {
        case ContentKind::SetDigit:
            return DigitAt{unsigned_number("the position", words[0]), words[1]};
        case ContentKind::Segments:
            return bytes_in_hex("a byte of segments", join(words, " "));
        case ContentKind::Clock:
            // As `date` writes it.
            return join(words, "").substr(join(words, "").starts_with("+%") ? 1 : 0);
        case ContentKind::Bar:
            return percentage(words[0]);
        case ContentKind::Image: {
            const std::string file =
                read_file(words[0] == "-" ? "/dev/stdin" : words[0], limits::picture_bytes);
            return Bytes(file.begin(), file.end());
        }
        default:
            return join(words, " ");
    }
}

}  // namespace

void verb::show(Session& session) {
    const ContentKind kind = enum_for("the verb", session.verb().name, content_kinds);
    const Flags flags = flags_of(session, kind);
    if (kind == ContentKind::Text && session.words() == Strings{"-"}) {
        show_each_line(session, kind, flags);
    } else if (flags.has(flag::tied)) {
        throw Error(Cause::Usage,
                    "a tied layer would be gone at once; use --tied with `text -`, or use --for");
    } else {
        session.show(kind, value_of(session.words(), kind), flags.data());
    }
}

}  // namespace ch45x::client
