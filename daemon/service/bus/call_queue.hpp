#pragma once

#include <functional>
#include <map>
#include <vector>

#include "common/error.hpp"
#include "common/protocol/caller.hpp"

namespace ch45x::service {

/// Whether a call needs the user and process of its caller.
///
/// Other calls do not ask the bus for them. So they also work for a client that sends a call and disconnects
/// at once, when the bus can no longer say who it was.
enum class Credentials { NotNeeded, Needed };

/// Runs each connection's calls in order. A call that needs credentials waits until the bus has supplied
/// them, and so do the connection's later calls. Other connections are not delayed.
class CallQueue {
public:
    struct Call {
        std::string member;
        Credentials credentials;
        std::function<void(const Caller&)> run;
        std::function<void(const Error&)> fail;
    };

    using ConnectionCallback = std::function<void(const std::string& connection)>;

    /// Each `request_credentials` must be answered by one `set_credentials`. `on_disconnected` is called
    /// after the connection's last call has run.
    CallQueue(ConnectionCallback request_credentials, ConnectionCallback on_disconnected)
        : request_credentials_(std::move(request_credentials)),
          on_disconnected_(std::move(on_disconnected)) {}

    void submit(const std::string& connection, Call call);

    /// The user is `unknown_user` if the bus could not tell.
    void set_credentials(const Caller& caller);

    void disconnect(const std::string& connection);

private:
    struct PendingCaller {
        std::vector<Call> calls;
        bool disconnected = false;
    };

    ConnectionCallback request_credentials_;
    ConnectionCallback on_disconnected_;
    std::map<std::string, Caller> known_;
    std::map<std::string, PendingCaller> pending_;
};

}  // namespace ch45x::service
