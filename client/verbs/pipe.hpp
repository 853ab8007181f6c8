#pragma once

#include "client/cli/verb_context.hpp"

namespace ch45x::client {

/// Sends each line of standard input to the daemon when it arrives. It continues after a restart of the
/// daemon.
class LinePipe {
public:
    using Send = std::function<void(const std::string& line, const RawOptions& options)>;

    /// Whether a daemon that has restarted gets the last line again, with the time that is left of its
    /// `for_ms`.
    enum class AfterRestart { SendAgain, DoNothing };

    LinePipe(VerbContext& context, RawOptions options, AfterRestart after_restart, Send send);

    /// Calls `handle_line` until the input ends. Then it throws if a failure was reported.
    void run(const std::function<void(const std::string& line)>& handle_line);

    /// Reports an offline panel or replaced content, and throws any other error.
    void send(const std::string& line);

    /// Prints an error, unless it repeats the last one.
    void report(const Error& error);

private:
    struct Line {
        std::string text;
        Instant received;
    };

    void wait_for_input();
    void send_again(const Line& line);
    void send_with_retries(const std::string& line, const RawOptions& options);

    VerbContext& context_;
    RawOptions options_;
    Send send_;
    std::optional<Line> last_;
    bool restarted_ = false;
    std::string last_error_;
    unsigned failures_ = 0;
    sdbus::Slot subscription_;
};

}  // namespace ch45x::client
