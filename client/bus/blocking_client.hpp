#pragma once

#include <poll.h>

#include <chrono>
#include <optional>
#include <span>

#include "client/bus/daemon_client.hpp"
#include "common/system/loop.hpp"

namespace ch45x::client {

/// The CLI's connection to ch45xd. The CLI has no event loop, so handlers run inside `wait`.
class BlockingClient : public DaemonClient {
public:
    /// How long a command waits for a stopped daemon to start again.
    static constexpr auto restart_timeout = 15s;

    explicit BlockingClient(bool user_bus);

    /// Handles one message. If there is none, it blocks until a message arrives, `deadline` passes or one of
    /// `other_fds` is ready. It rethrows what a handler throws.
    void wait(std::optional<Instant> deadline, std::span<const pollfd> other_fds = {});

    /// Like `on_running_changed`, but `wait` also throws if the daemon is away for longer than `timeout`.
    [[nodiscard]] sdbus::Slot follow_restarts(std::function<void(bool running)> handler,
                                              std::optional<std::chrono::seconds> timeout = restart_timeout);

    /// Runs `action`. If it fails because the daemon stopped, this waits for a new daemon and runs it again.
    void retry_across_restart(const std::function<void(bool is_retry)>& action,
                              std::optional<std::chrono::seconds> timeout);

private:
    bool responds_to_ping();

    std::exception_ptr handler_error_;
    std::optional<Instant> restart_deadline_;
};

}  // namespace ch45x::client
