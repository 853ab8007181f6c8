#pragma once

#include <deque>

#include "client/bus/daemon_client.hpp"
#include "client/mqtt/layer_record.hpp"

namespace ch45x::mqtt {

/// Sends one panel's commands to the daemon, in order and one at a time. It writes the bridge's layers again
/// after the daemon restarts.
class Writer {
public:
    struct Callbacks {
        std::function<void()> on_written;
        std::function<void(std::string_view reason)> on_error;
    };

    Writer(client::DaemonClient& daemon, std::string path, Callbacks callbacks);
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;

    void add(Command command);

    /// Adds content from an earlier run of the bridge. It counts as written at once.
    void restore(Show show);

    /// Call this when the daemon stops.
    void pause();

    /// Call this each time that the panel has been read from the daemon, with the fields that it has now.
    void resume(const Strings& fields);

    /// See `LayerRecord::text`.
    [[nodiscard]] std::string text(const std::string& field) const { return record_.text(field); }

private:
    void enforce_queue_limits(const std::string& slot);
    [[nodiscard]] sdbus::MethodCall make_call(const Job& job) const;
    void send_next();
    void on_reply(const Outcome<sdbus::MethodReply>& outcome);

    client::DaemonClient& daemon_;
    std::string path_;
    Callbacks callbacks_;
    bool paused_ = true;
    std::uint64_t last_serial_ = 0;
    std::deque<Job> queue_;  ///< While there is a `pending_call_`, it is for the first job.
    client::DaemonClient::PendingCall pending_call_;
    LayerRecord record_;
};

}  // namespace ch45x::mqtt
