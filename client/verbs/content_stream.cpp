#include "client/verbs/content_stream.hpp"

#include "client/bus/readings.hpp"
#include "client/verbs/pipe.hpp"
#include "common/protocol/flags.hpp"
#include "common/protocol/layer_choice.hpp"
#include "common/protocol/segment_frames.hpp"
#include "common/protocol/shared_errors.hpp"
#include "common/system/file.hpp"
#include "common/text/word_reader.hpp"

namespace ch45x::client {
namespace {

// A line that exceeds a limit is left out, and the pipe goes on.
void show_line(InputPipe& pipe, const std::string& line) {
    try {
        if (line.size() > limits::text_bytes) {
            throw Error(Cause::LimitExceeded, "a line has more than {} bytes, and is ignored; shorten it",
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

void show_number_line(InputPipe& pipe, const std::string& line, std::string& last_error) {
    try {
        pipe.send(line);
        last_error.clear();
    } catch (const Error& error) {
        if (!may_be_bad_reading(error)) {
            throw;
        }
        show_line(pipe, no_reading);
        if (std::exchange(last_error, error.what()) != error.what()) {
            print_error("ch45xctl: dashes are shown, because " + printable(last_error));
        }
    }
}

// Once the daemon has accepted the flags, a refusal can only be about this item, and the pipe goes on.
void show_unless_refused(InputPipe& pipe, const std::function<void()>& show) {
    try {
        show();
    } catch (const Error& error) {
        if (!pipe.has_sent() ||
            (error.cause() != Cause::InvalidArgument && error.cause() != Cause::LimitExceeded)) {
            throw;
        }
        pipe.report(error);
    }
}

// A line that does not parse is reported, and leaves the panel as it is. A bar skips empty lines.
void show_bar_or_segments_line(InputPipe& pipe, ContentKind kind, const std::string& line) {
    try {
        if (kind == ContentKind::Segments) {
            parse_segment_frames(line);
        } else if (trim(line).empty()) {
            return;
        } else {
            check_bar_percent(parse_percentage(line));
        }
    } catch (const Error& error) {
        pipe.report(error);
        return;
    }
    show_unless_refused(pipe, [&] { show_line(pipe, line); });
}

}  // namespace

void show_stream(VerbContext& context, ContentKind kind, const Flags& flags) {
    // The daemon restores a base layer itself, and another client may have written to it since.
    const bool sends_again = !selects_base_layer(flags) && can_send_again(flags.data());
    InputPipe pipe(
        context, flags.data(),
        sends_again ? InputPipe::AfterRestart::SendAgain : InputPipe::AfterRestart::DoNothing,
        [&](const std::string& item, const RawOptions& options) {
            context.show(kind, kind == ContentKind::Image ? RawValue(Bytes(item.begin(), item.end())) : item,
                         options);
        });
    std::string last_number_error;
    switch (kind) {
        case ContentKind::Image:
            pipe.for_each_picture(
                [&](const std::string& pbm) { show_unless_refused(pipe, [&] { pipe.send(pbm); }); });
            break;
        case ContentKind::Number:
            pipe.for_each_line(
                [&](const std::string& line) { show_number_line(pipe, line, last_number_error); });
            break;
        case ContentKind::Text:
            pipe.for_each_line([&](const std::string& line) { show_line(pipe, line); });
            break;
        default:
            pipe.for_each_line([&](const std::string& line) { show_bar_or_segments_line(pipe, kind, line); });
    }
}

}  // namespace ch45x::client
