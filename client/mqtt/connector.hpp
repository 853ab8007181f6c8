#pragma once

#include <future>
#include <thread>

#include "client/mqtt/connection.hpp"
#include "client/mqtt/deduplicated_log.hpp"
#include "client/mqtt/topics.hpp"
#include "common/system/file.hpp"

namespace ch45x::mqtt {

/// Returns a random delay, so that many bridges on one broker do not all act at the same moment.
std::chrono::milliseconds random_delay(std::chrono::milliseconds min, std::chrono::milliseconds max);

/// Logs in to the broker until that succeeds, and then opens the connection. A login blocks, so each one runs
/// on its own thread. If another bridge has the node, it gives up, and calls `on_node_clash`.
class Connector {
public:
    Connector(loop::Loop& loop, const Settings& settings, const Topics& topics, Connection& connection,
              loop::Callback on_node_clash);

    /// Logs why the connection was closed, and logs in again after a delay.
    void reconnect(const Connection::Ending& ending);

private:
    /// These two run on the login thread.
    Session log_in();
    bool is_node_taken();

    void start_login();
    void finish_login();
    void retry_later(const std::string& warning);

    const Settings& settings_;
    const Topics& topics_;
    Login login_;
    Connection& connection_;
    loop::Callback on_node_clash_;
    FileDescriptor login_done_;  ///< An eventfd that the login thread signals.
    loop::IoWatch login_watch_;
    std::future<Session> login_result_;
    std::jthread login_thread_;
    loop::Timer retry_timer_;
    Instant connected_at_;
    std::chrono::milliseconds retry_delay_{};
    unsigned short_sessions_ = 0;  ///< How many sessions in a row ended before they were stable.
    DeduplicatedLog log_;
};

}  // namespace ch45x::mqtt
