#include "client/verbs/pipe.hpp"
#include "client/verbs/verbs.hpp"
#include "common/protocol/flags.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/system/file.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::client {
namespace {

Bytes picture_in(const std::string& path) {
    try {
        const std::string file = read_file(path == "-" ? "/dev/stdin" : path, limits::picture_bytes);
        return {file.begin(), file.end()};
    } catch (const Error& problem) {
        if (problem.cause() != Cause::LimitExceeded) {
            throw;
        }
        throw Error(Cause::LimitExceeded, "{} is larger than the limit of {} bytes for a PBM; {}",
                    printable(path), limits::picture_bytes, how_to_make_a_pbm);
    }
}

RawValue value_of(const Strings& words, ContentKind kind) {
    switch (kind) {
        case ContentKind::SetDigit:
            return DigitValue{parse_unsigned("the position", words[0]), words[1]};
        case ContentKind::Segments:
            return parse_hex_bytes("a byte of segments", join(words, " "));
        case ContentKind::Clock:
            // As `date` writes it.
            return join(words, "").substr(join(words, "").starts_with("+%") ? 1 : 0);
        case ContentKind::Bar:
            return parse_percentage(words[0]);
        case ContentKind::Image:
            return picture_in(words[0]);
        case ContentKind::Countdown:
            return std::int64_t{parse_duration(words[0]).count()};
        default:
            return join(words, " ");
    }
}

// A new daemon knows nothing of the wait, so it is given the time that is left.
void await_countdown(Session& session, std::chrono::milliseconds length, const Flags& flags) {
    const Instant zero = now() + length;
    session.panel();
    session.daemon().outlast(
        [&](bool again) {
            const auto left = std::max(std::chrono::ceil<std::chrono::milliseconds>(zero - now()), 0ms);
            session.show(ContentKind::Countdown, std::int64_t{(again ? left : length).count()}, flags.data());
        },
        Daemon::grace);
}

}  // namespace

void verb::show(Session& session) {
    const ContentKind kind = parse_enum("the verb", session.verb().name, content_kinds);
    const Flags flags = session.flags(Flag::all(kind));
    if ((kind == ContentKind::Text || kind == ContentKind::Number) && session.words() == Strings{"-"}) {
        show_each_line(session, kind, flags);
        return;
    }
    if (flags.has(flag::tied) && !flags.has(flag::wait)) {
        throw Error(Cause::Usage,
                    "a tied layer would be gone at once; use --tied with `text -`, `number -` or --wait, or "
                    "use --for");
    }
    const RawValue value = value_of(session.words(), kind);
    if (kind == ContentKind::Countdown && flags.has(flag::wait) && !flags.has(flag::lifetime) &&
        !flags.has(flag::passes)) {
        await_countdown(session, std::chrono::milliseconds(std::get<std::int64_t>(value)), flags);
    } else {
        session.show(kind, value, flags.data());
    }
    if (const auto doubt =
            kind == ContentKind::Clock ? clock_format_warning(std::get<std::string>(value)) : std::nullopt) {
        print_error("ch45xctl: " + *doubt);
    }
}

}  // namespace ch45x::client
