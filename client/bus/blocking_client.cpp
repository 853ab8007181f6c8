#include "client/bus/blocking_client.hpp"

#include <systemd/sd-bus.h>

#include <algorithm>
#include <utility>

namespace ch45x::client {

BlockingClient::BlockingClient(bool user_bus)
    : DaemonClient(user_bus, [this](const std::exception_ptr& error) { handler_error_ = error; }) {}

void BlockingClient::wait(std::optional<Instant> deadline, std::span<const pollfd> other_fds) {
    sd_bus* const handle = native_handle();
    const int processed = sd_bus_process(handle, nullptr);
    if (processed < 0) {
        throw bus_disconnected_error();
    }
    if (handler_error_) {
        std::rethrow_exception(std::exchange(handler_error_, nullptr));
    }
    if (processed > 0) {
        return;
    }
    const Instant now = loop::now();
    if (restart_deadline_ && *restart_deadline_ <= now) {
        throw not_running_error(is_on_user_bus());
    }
    std::vector<pollfd> fds(other_fds.begin(), other_fds.end());
    fds.push_back({sd_bus_get_fd(handle), static_cast<short>(sd_bus_get_events(handle)), 0});
    using std::chrono::milliseconds;
    const std::optional<Instant> end = earlier(deadline, restart_deadline_);
    const milliseconds timeout =
        end ? std::clamp<milliseconds>(std::chrono::ceil<milliseconds>(*end - now), 0ms, 1h) : -1ms;
    poll(fds.data(), fds.size(), static_cast<int>(timeout.count()));
}

sdbus::Slot BlockingClient::follow_restarts(std::function<void(bool)> handler,
                                            std::optional<std::chrono::seconds> timeout) {
    return on_running_changed([this, timeout, handler = std::move(handler)](bool running) {
        restart_deadline_ = running || !timeout ? std::nullopt : std::optional(loop::now() + *timeout);
        handler(running);
    });
}

void BlockingClient::retry_across_restart(const std::function<void(bool)>& action,
                                          std::optional<std::chrono::seconds> timeout) {
    const sdbus::Slot subscription = follow_restarts([](bool /*running*/) {}, timeout);
    for (bool is_retry = false;; is_retry = true) {
        const std::string previous = destination();
        while (!attach() || destination() == previous) {
            wait(std::nullopt);
        }
        try {
            translate_errors([&] { action(is_retry); });
            return;
        } catch (const Error&) {
            if (responds_to_ping()) {
                throw;
            }
        }
    }
}

bool BlockingClient::responds_to_ping() {
    try {
        object(bus::root_path)->callMethod("Ping").onInterface("org.freedesktop.DBus.Peer");
        return true;
    } catch (const sdbus::Error&) {
        return false;
    }
}

}  // namespace ch45x::client
