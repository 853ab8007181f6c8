#pragma once

#include "client/bus/content_age.hpp"
#include "client/cli/verb_context.hpp"

namespace ch45x::client {

/// Sends each line or picture of standard input to the daemon when it arrives. It continues after a restart
/// of the daemon.
class InputPipe {
public:
    using Send = std::function<void(const std::string& item, const RawOptions& options)>;

    using Handler = std::function<void(const std::string& item)>;

    /// Whether a daemon that has restarted gets the last item again, with the time that is left of its
    /// `for_ms`.
    enum class AfterRestart { SendAgain, DoNothing };

    InputPipe(VerbContext& context, RawOptions options, AfterRestart after_restart, Send send);

    /// These call `handle` until the input ends. Then they throw if a failure was reported.
    void for_each_line(const Handler& handle);
    void for_each_picture(const Handler& handle);

    /// Reports an offline panel or replaced content, and throws any other error.
    void send(const std::string& item);

    [[nodiscard]] bool has_sent() const { return last_.has_value(); }

    /// Prints an error, unless it repeats the last one.
    void report(const Error& error);

private:
    struct Item {
        std::string data;
        ContentAge age;
    };

    void check_no_failures(std::string_view items) const;
    void wait_for_input();
    void send_again(const Item& item);
    void send_with_retries(const std::string& item, const RawOptions& options);

    VerbContext& context_;
    RawOptions options_;
    Send send_;
    std::optional<Item> last_;
    bool restarted_ = false;
    std::string last_error_;
    unsigned failures_ = 0;
    sdbus::Slot subscription_;
};

}  // namespace ch45x::client
