#pragma once

#include <deque>

#include "client/bus/blocking_client.hpp"

namespace ch45x::client {

/// Collects a panel's key events from now on, also across restarts of the daemon.
class KeyQueue {
public:
    KeyQueue(BlockingClient& daemon, const std::string& panel_path, bool with_clicks = false);

    /// Waits for the next event. Returns nothing if `deadline` passes first.
    std::optional<KeySignal> next(std::optional<Instant> deadline);

private:
    void push(const KeySignal& event);
    void release_all();

    BlockingClient& daemon_;
    std::deque<KeySignal> events_;
    std::map<std::string, KeySignal> pressed_;
    std::vector<sdbus::Slot> subscriptions_;
};

}  // namespace ch45x::client
