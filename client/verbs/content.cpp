#include "client/verbs/pipe.hpp"
#include "client/verbs/verbs.hpp"
#include "common/protocol/flags.hpp"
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
                    printable(path), limits::picture_bytes, how_to_make_a_pbm);
    }
}

RawValue parse_content(const Strings& words, ContentKind kind) {
    switch (kind) {
        case ContentKind::SetDigit:
            return DigitValue{parse_unsigned("the position", words[0]), words[1]};
        case ContentKind::Segments:
            return parse_hex_bytes("a byte of segments", join(words, " "));
        case ContentKind::Clock:
            // Accept the leading `+` that `date` needs before a format.
            return join(words, "").substr(join(words, "").starts_with("+%") ? 1 : 0);
        case ContentKind::Bar:
            return parse_percentage(words[0]);
        case ContentKind::Image:
            return read_image(words[0]);
        case ContentKind::Countdown:
            return std::int64_t{parse_duration(words[0]).count()};
        default:
            return join(words, " ");
    }
}

// After a restart the daemon has forgotten the call, so it is sent again with the remaining time.
void wait_for_countdown(VerbContext& context, std::chrono::milliseconds length, const Flags& flags) {
    const Instant end = loop::now() + length;
    context.panel_path();  // Fails at once if there is no daemon or no panel.
    context.daemon().retry_across_restart(
        [&](bool is_retry) {
            const auto left = std::max(std::chrono::ceil<std::chrono::milliseconds>(end - loop::now()), 0ms);
            context.show(ContentKind::Countdown, std::int64_t{(is_retry ? left : length).count()},
                         flags.data());
        },
        BlockingClient::restart_timeout);
}

// A line that exceeds a limit is left out, and the pipe goes on.
void show_line(LinePipe& pipe, const std::string& line) {
    try {
        if (line.size() > limits::text_bytes) {
            throw Error(Cause::LimitExceeded, "a line has more than {} bytes, and is left out; shorten it",
                        limits::text_bytes);
        }
        pipe.send(line);
    } catch (const Error& error) {
        if (error.cause() != Cause::LimitExceeded) {
            throw;
        }
        pipe.report(error);
    }
}

// An invalid number is shown as dashes ("nan"). If that fails too, the line was not the cause of the error.
void show_number_line(LinePipe& pipe, const std::string& line, std::string& last_error) {
    try {
        pipe.send(line);
        last_error.clear();
    } catch (const Error& error) {
        if (error.cause() != Cause::InvalidArgument && error.cause() != Cause::LimitExceeded) {
            throw;
        }
        show_line(pipe, "nan");
        if (std::exchange(last_error, error.what()) != error.what()) {
            print_error("ch45xctl: dashes are shown, since " + printable(last_error));
        }
    }
}

void show_each_line(VerbContext& context, ContentKind kind, const Flags& flags) {
    // The daemon restores a base layer itself, and another client may have written to it since. For a message
    // that is queued or counts passes, it is unknown how much of it remains.
    const bool can_send_again =
        !flag::select_base_layer(flags) && !flags.has(flag::queue) && !flags.has(flag::passes);
    LinePipe pipe(
        context, flags.data(),
        can_send_again ? LinePipe::AfterRestart::SendAgain : LinePipe::AfterRestart::DoNothing,
        [&](const std::string& line, const RawOptions& options) { context.show(kind, line, options); });
    std::string last_number_error;
    pipe.run([&](const std::string& line) {
        kind == ContentKind::Number ? show_number_line(pipe, line, last_number_error) : show_line(pipe, line);
    });
}

}  // namespace

void verb::show(VerbContext& context) {
    const ContentKind kind = parse_enum("the verb", context.verb->name, content_kinds);
    const Flags flags = context.parse_flags(flag::command_line_flags(kind));
    if ((kind == ContentKind::Text || kind == ContentKind::Number) && context.words == Strings{"-"}) {
        show_each_line(context, kind, flags);
        return;
    }
    if (flags.has(flag::tied) && !flags.has(flag::wait)) {
        throw Error(Cause::Usage,
                    "a tied layer would be gone at once; use --tied with `text -`, `number -` or --wait, or "
                    "use --for");
    }
    const RawValue value = parse_content(context.words, kind);
    if (kind == ContentKind::Countdown && flags.has(flag::wait) && !flags.has(flag::lifetime) &&
        !flags.has(flag::passes)) {
        wait_for_countdown(context, std::chrono::milliseconds(std::get<std::int64_t>(value)), flags);
    } else {
        context.show(kind, value, flags.data());
    }
    if (const auto warning =
            kind == ContentKind::Clock ? clock_format_warning(std::get<std::string>(value)) : std::nullopt) {
        print_error("ch45xctl: " + *warning);
    }
}

}  // namespace ch45x::client
