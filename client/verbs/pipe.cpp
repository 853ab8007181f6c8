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

}  // namespace

LinePipe::LinePipe(VerbContext& context, RawOptions options, AfterRestart after_restart, Send send)
    : context_(context), options_(std::move(options)), send_(std::move(send)) {
    context.panel_path();  // Fails at once if there is no daemon or no panel.
    if (after_restart == AfterRestart::SendAgain) {
        subscription_ = context.daemon().on_running_changed([this](bool running) { restarted_ = running; });
    }
}

void LinePipe::run(const std::function<void(const std::string&)>& handle_line) {
    LineReader input(STDIN_FILENO, limits::text_bytes, [this] { wait_for_input(); });
    while (const auto line = input.next()) {
        handle_line(*line);
    }
    if (failures_ > 0) {
        throw Error(Cause::Failed, "{} of the lines were not shown as they came", failures_);
    }
}

void LinePipe::send(const std::string& line) {
    const Instant received = loop::now();
    send_with_retries(line, options_);
    last_ = {line, received};
}

void LinePipe::report(const Error& error) {
    ++failures_;
    if (std::exchange(last_error_, error.what()) != error.what()) {
        print_error("ch45xctl: " + printable(last_error_));
    }
}

void LinePipe::wait_for_input() {
    const std::array fds{pollfd{STDIN_FILENO, POLLIN, 0}};
    do {
        context_.daemon().wait(std::nullopt, fds);
        if (std::exchange(restarted_, false) && last_) {
            send_again(*last_);
        }
    } while (!has_input());
}

void LinePipe::send_again(const Line& line) {
    RawOptions options = options_;
    if (const auto found = options.find(flag::lifetime.key()); found != options.end()) {
        auto& ms_left = std::get<std::int64_t>(found->second);
        ms_left -= (loop::now() - line.received) / 1ms;
        if (ms_left <= 0) {
            return;
        }
    }
    try {
        send_with_retries(line.text, options);
    } catch (const Error& error) {
        // The user may have reached the limit of layers meanwhile. A later line can still succeed.
        if (error.cause() != Cause::LimitExceeded) {
            throw;
        }
        report(error);
    }
}

// Retries while the daemon restarts, so that the line is not lost.
void LinePipe::send_with_retries(const std::string& line, const RawOptions& options) {
    const Instant deadline = loop::now() + BlockingClient::restart_timeout;
    while (true) {
        try {
            context_.daemon().translate_errors([&] { send_(line, options); });
            last_error_.clear();
            return;
        } catch (const Error& error) {
            if (error.cause() == Cause::Offline || error.cause() == Cause::Replaced) {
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

}  // namespace ch45x::client
