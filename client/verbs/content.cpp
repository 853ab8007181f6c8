#include "client/bus/content_age.hpp"
#include "client/verbs/content_stream.hpp"
#include "client/verbs/verbs.hpp"
#include "common/protocol/flags.hpp"
#include "common/protocol/layer_choice.hpp"
#include "common/protocol/pbm.hpp"
#include "common/protocol/segment_frames.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::client {
namespace {

Bytes read_image(const std::string& path) {
    try {
        const std::string file = read_file(path == "-" ? "/dev/stdin" : path, limits::picture_bytes);
        return {file.begin(), file.end()};
    } catch (const Error& error) {
        if (error.cause() != Cause::LimitExceeded) {
            throw;
        }
        throw Error(Cause::LimitExceeded, "{} is larger than the limit of {} bytes for a PBM; {}",
                    printable(path), limits::picture_bytes, how_to_make_a_pbm());
    }
}

RawValue parse_content(const Strings& words, ContentKind kind) {
    switch (kind) {
        case ContentKind::SetDigit:
            return DigitValue{parse_unsigned("the position", words[0]), words[1]};
        case ContentKind::Segments:
            return segment_frames_value(parse_segment_frames(join(words, " ")));
        case ContentKind::Clock:
            // Accept the leading `+` that `date` needs before a format.
            return join(words, "").substr(join(words, "").starts_with("+%") ? 1 : 0);
        case ContentKind::Bar:
            return parse_percentage(words[0]);
        case ContentKind::Image:
            return read_image(words[0]);
        case ContentKind::Countdown:
        case ContentKind::Stopwatch:
            return words.empty() ? RawValue("") : std::int64_t{parse_duration(words[0]).count()};
        default:
            return join(words, " ");
    }
}

// After a restart the daemon has forgotten the call, so it is sent again with the remaining time.
void wait_for_countdown(VerbContext& context, const RawValue& length, const Flags& flags) {
    const ContentAge age(loop::now());
    context.panel_path();  // Fails at once if there is no daemon or no panel.
    context.daemon().retry_across_restart(
        [&](bool is_retry) {
            context.show(ContentKind::Countdown,
                         is_retry ? age.value_at(ContentKind::Countdown, length, loop::now()) : length,
                         flags.data());
        },
        BlockingClient::restart_timeout);
}

}  // namespace

void verb::show(VerbContext& context) {
    const ContentKind kind = parse_enum("the verb", context.verb->name, content_kinds);
    const Flags flags = context.parse_flags(flag::command_line_flags(kind));
    constexpr KindSet line_kinds{ContentKind::Text, ContentKind::Number, ContentKind::Bar,
                                 ContentKind::Segments};
    if (context.words == Strings{"-"} && (line_kinds.has(kind) || context.has("--live"))) {
        show_stream(context, kind, flags);
        return;
    }
    if (context.has("--live")) {
        throw Error(Cause::Usage, "--live reads standard input; write `image - --live < FILE`");
    }
    if (flags.has(flag::tied) && !flags.has(flag::wait)) {
        throw Error(Cause::Usage,
                    "a tied layer would be removed as soon as this command exits; use --tied with --wait or "
                    "with a stream like `text -`, or use --for");
    }
    const RawValue value = parse_content(context.words, kind);
    if (kind == ContentKind::Countdown && flags.has(flag::wait) && !has_lifetime(flags)) {
        wait_for_countdown(context, value, flags);
    } else {
        context.show(kind, value, flags.data());
    }
    if (const auto warning =
            kind == ContentKind::Clock ? clock_format_warning(std::get<std::string>(value)) : std::nullopt) {
        print_error("ch45xctl: " + *warning);
    }
}

}  // namespace ch45x::client
