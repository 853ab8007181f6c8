#include "client/verbs/pipe.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <thread>

#include "client/cli/line_reader.hpp"
#include "client/cli/picture_reader.hpp"
#include "common/limits.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::client {
namespace {

bool has_input() {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    return poll(&input, 1, 0) != 0;
}

}  // namespace

InputPipe::InputPipe(VerbContext& context, RawOptions options, AfterRestart after_restart, Send send)
    : context_(context), options_(std::move(options)), send_(std::move(send)) {
    context.panel_path();  // Fails at once if there is no daemon or no panel.
    if (after_restart == AfterRestart::SendAgain) {
        subscription_ = context.daemon().on_running_changed([this](bool running) { restarted_ = running; });
    }
}

void InputPipe::for_each_line(const Handler& handle) {
    LineReader input(STDIN_FILENO, limits::text_bytes, [this] { wait_for_input(); });
    while (const auto line = input.next()) {
        handle(*line);
    }
    check_no_failures("lines");
}

void InputPipe::for_each_picture(const Handler& handle) {
    PictureReader input(STDIN_FILENO, [this] { wait_for_input(); });
    while (const auto picture = input.next()) {
        handle(*picture);
    }
    check_no_failures("pictures");
}

void InputPipe::check_no_failures(std::string_view items) const {
    if (failures_ > 0) {
        throw Error(Cause::Failed, "{} of the {} could not be shown", failures_, items);
    }
}

void InputPipe::send(const std::string& item) {
    const ContentAge age(loop::now());
    send_with_retries(item, options_);
    last_ = {item, age};
}

void InputPipe::report(const Error& error) {
    ++failures_;
    if (std::exchange(last_error_, error.what()) != error.what()) {
        print_error("ch45xctl: " + printable(last_error_));
    }
}

void InputPipe::wait_for_input() {
    const std::array fds{pollfd{STDIN_FILENO, POLLIN, 0}};
    do {
        context_.daemon().wait(std::nullopt, fds);
        if (std::exchange(restarted_, false) && last_) {
            send_again(*last_);
        }
    } while (!has_input());
}

void InputPipe::send_again(const Item& item) {
    if (item.age.has_expired(options_, loop::now())) {
        return;
    }
    try {
        send_with_retries(item.data, item.age.options_at(options_, loop::now()));
    } catch (const Error& error) {
        // The user may have reached the limit of layers meanwhile. A later item can still succeed.
        if (error.cause() != Cause::LimitExceeded) {
            throw;
        }
        report(error);
    }
}

// Retries while the daemon restarts, so that the item is not lost.
void InputPipe::send_with_retries(const std::string& item, const RawOptions& options) {
    const Instant deadline = loop::now() + BlockingClient::restart_timeout;
    while (true) {
        try {
            context_.daemon().translate_errors([&] { send_(item, options); });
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
