#pragma once

#include <deque>

#include "client/bus/daemon.hpp"

namespace ch45x::client {

struct KeyEvent {
    std::string name;
    std::string action;
    Crossing at;
    std::int64_t monotonic_usec = 0;
};

/// A panel's key events from now on, across restarts of the daemon. It must live as long as `daemon` waits.
class KeyStream {
public:
    KeyStream(Daemon& daemon, const std::string& panel, bool with_clicks = false);

    /// Nothing once `until` has come.
    std::optional<KeyEvent> next(std::optional<Instant> until);

private:
    void take(const Json& signal);

    Daemon& daemon_;
    std::deque<KeyEvent> queue_;
    std::map<std::string, KeyEvent> down_;
};

}  // namespace ch45x::client
