#include "client/verbs/pipe.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <thread>

#include "client/cli/line_reader.hpp"
#include "common/protocol/flags.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

bool has_input() {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    return poll(&input, 1, 0) != 0;
}

class LinePipe {
public:
    LinePipe(VerbContext& context, ContentKind kind, const Flags& flags)
        : context_(context), kind_(kind), flags_(flags) {
        context.panel_path();  // Fails at once if there is no daemon or no panel.
        // After a restart the last line is sent again, with two exceptions. The daemon restores the base
        // layer itself, and another client may have written to it since. For a message that is queued or
        // counts passes, it is unknown how much of it remains.
        if (!flag::select_base_layer(flags) && !flags.has(flag::queue) && !flags.has(flag::passes)) {
            subscription_ =
                context.daemon().on_running_changed([this](bool running) { restarted_ = running; });
        }
    }

    void run() {
        LineReader input(STDIN_FILENO, limits::text_bytes, [this] { wait_for_input(); });
        while (const auto line = input.next()) {
            if (kind_ == ContentKind::Number) {
                show_number(*line);
            } else if (line->size() > limits::text_bytes) {
                report({Cause::LimitExceeded, "a line has more than {} bytes, and is left out; shorten it",
                        limits::text_bytes});
            } else {
                show_line(*line);
            }
        }
        if (failures_ > 0) {
            throw Error(Cause::Failed, "{} of the lines were not shown as they came", failures_);
        }
    }

private:
    struct Line {
        std::string text;
        Instant received;
    };

    void show_line(const std::string& line) {
        last_ = {line, loop::now()};
        send(line, flags_.data());
    }

    // An invalid number is shown as dashes ("nan"). If that fails too, the line was not the cause of the
    // error.
    void show_number(const std::string& line) {
        try {
            show_line(line);
            last_number_error_.clear();
        } catch (const Error& error) {
            if (error.cause() != Cause::InvalidArgument && error.cause() != Cause::LimitExceeded) {
                throw;
            }
            show_line("nan");
            if (std::exchange(last_number_error_, error.what()) != error.what()) {
                print_error("ch45xctl: dashes are shown, since " + printable(last_number_error_));
            }
        }
    }

    void wait_for_input() {
        const std::array fds{pollfd{STDIN_FILENO, POLLIN, 0}};
        do {
            context_.daemon().wait(std::nullopt, fds);
            if (std::exchange(restarted_, false) && last_) {
                resend(*last_);
            }
        } while (!has_input());
    }

    // A line that has a lifetime is sent with the remaining time.
    void resend(const Line& line) {
        RawOptions options = flags_.data();
        if (const auto lifetime = flags_[flag::lifetime]) {
            const std::int64_t left = (line.received + *lifetime - loop::now()) / 1ms;
            if (left <= 0) {
                return;
            }
            options[flag::lifetime.key()] = left;
        }
        send(line.text, options);
    }

    // Retries while the daemon restarts, so that the line is not lost.
    void send(const std::string& text, const RawOptions& options) {
        const Instant deadline = loop::now() + BlockingClient::restart_timeout;
        while (true) {
            try {
                context_.daemon().translate_errors([&] { context_.show(kind_, text, options); });
                last_error_.clear();
                return;
            } catch (const Error& error) {
                const bool over_limit =
                    error.cause() == Cause::LimitExceeded && (kind_ == ContentKind::Text || text == "nan");
                if (error.cause() == Cause::Offline || error.cause() == Cause::Replaced || over_limit) {
                    report(error);
                    return;
                }
                if (error.cause() != Cause::NoDaemon || loop::now() > deadline) {
                    throw;
                }
            }
            std::this_thread::sleep_for(200ms);
        }
    }

    void report(const Error& error) {
        ++failures_;
        if (std::exchange(last_error_, error.what()) != error.what()) {
            print_error("ch45xctl: " + printable(last_error_));
        }
    }

    VerbContext& context_;
    ContentKind kind_;
    const Flags& flags_;
    std::optional<Line> last_;
    bool restarted_ = false;  ///< A new daemon has started, so our layer is gone.
    std::string last_error_;
    std::string last_number_error_;
    unsigned failures_ = 0;
    sdbus::Slot subscription_;
};

}  // namespace

void show_each_line(VerbContext& context, ContentKind kind, const Flags& flags) {
    LinePipe(context, kind, flags).run();
}

}  // namespace ch45x::client
