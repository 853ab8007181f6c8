#pragma once

#include <deque>
#include <functional>
#include <map>

#include "common/error.hpp"
#include "common/protocol/caller.hpp"
#include "common/types.hpp"

namespace ch45x::service {

/// Decides when each call runs, so that no user can delay another for long.
///
/// The calls of one connection run in order. They wait until the bus has said which user the connection
/// belongs to. Each user has an allowance of time for all their connections together. Calls beyond it wait
/// too, and then run in turn: one for each user, and within a user one for each connection.
class CallQueue {
public:
    /// A call that waits. Exactly one of the functions is called.
    struct Call {
        std::size_t bytes = 0;
        std::function<void()> release;
        std::function<void(const Error&)> drop;
    };

    enum class Users { WithinAllowance, All };

    using ConnectionCallback = std::function<void(const std::string& connection)>;

    /// Each `request_credentials` must be answered by one `set_credentials`. `on_disconnected` is called
    /// after the connection's last call has run.
    CallQueue(ConnectionCallback request_credentials, ConnectionCallback on_disconnected)
        : request_credentials_(std::move(request_credentials)),
          on_disconnected_(std::move(on_disconnected)) {}

    /// Returns false if a new call of this connection must be held.
    [[nodiscard]] bool may_run(const std::string& connection) const;

    /// If too many bytes are waiting, this drops the oldest calls of the user who has the most.
    void hold(const std::string& connection, Call call);

    /// Releases the next call of these users, which must then run. Returns false if there is none.
    bool release_next(Users users);
    [[nodiscard]] bool can_release(Users users) const;

    /// Call this after each call has run, whether it was held or not.
    void finish(const std::string& connection, std::chrono::nanoseconds duration);

    /// Call this when no more calls are arriving. It renews the allowance of each user who has no call
    /// waiting.
    void renew_allowances();

    /// The user is `unknown_user` if the bus could not tell.
    void set_credentials(const Caller& caller);
    [[nodiscard]] Caller caller(const std::string& connection) const;

    void disconnect(const std::string& connection);

private:
    struct Connection {
        std::optional<Caller> caller{};
        std::deque<Call> calls{};
        std::size_t bytes = 0;
        bool disconnected = false;
        bool warned = false;  ///< Its dropped calls have been logged.

        [[nodiscard]] std::uint32_t user() const { return caller ? caller->user : unknown_user; }
    };
    struct User {
        std::chrono::nanoseconds time_used{};
        std::deque<std::string> turns{};  ///< The connections that have calls waiting.

        [[nodiscard]] bool has_call_for(Users users) const;
    };

    Call take_oldest(Connection& connection);
    [[nodiscard]] std::string heaviest_connection() const;
    void drop_oldest(const std::string& name);
    void forget_if_finished(const std::string& name);

    ConnectionCallback request_credentials_;
    ConnectionCallback on_disconnected_;
    std::map<std::string, Connection> connections_;
    std::map<std::uint32_t, User> users_;
    std::uint32_t last_user_ = 0;
    std::size_t held_bytes_ = 0;
};

}  // namespace ch45x::service
