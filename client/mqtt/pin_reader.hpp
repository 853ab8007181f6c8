#pragma once

#include "client/bus/daemon_client.hpp"
#include "client/mqtt/deduplicated_log.hpp"
#include "common/system/loop.hpp"

namespace ch45x::mqtt {

/// Reads PINs from one panel with a secret, looping prompt, and restarts the prompt whenever it ends.
class PinReader {
public:
    struct Callbacks {
        std::function<void(const std::string& pin)> on_pin;
        std::function<void(std::string_view reason)> on_error;
    };

    PinReader(loop::Loop& loop, client::DaemonClient& daemon, std::string panel, Callbacks callbacks);

    /// Starts the prompt, unless it is already running.
    void prompt();

private:
    void on_reply(Outcome<sdbus::MethodReply> outcome);

    client::DaemonClient& daemon_;
    std::string panel_;
    Callbacks callbacks_;
    client::DaemonClient::PendingCall pending_call_;
    loop::Timer retry_timer_;
    DeduplicatedLog log_;
};

}  // namespace ch45x::mqtt
