#include "service/bus/call_queue.hpp"

#include <algorithm>
#include <utility>

#include "common/limits.hpp"
#include "common/system/log.hpp"

namespace ch45x::service {
namespace {

constexpr auto allowance = 10ms;

}  // namespace

bool CallQueue::User::has_call_for(Users users) const {
    return !turns.empty() && (users == Users::All || time_used < allowance);
}

bool CallQueue::may_run(const std::string& connection) const {
    const auto found = connections_.find(connection);
    if (found == connections_.end() || !found->second.caller || !found->second.calls.empty()) {
        return false;
    }
    const auto user = users_.find(found->second.user());
    return user == users_.end() || user->second.time_used < allowance;
}

void CallQueue::hold(const std::string& connection, Call call) {
    // Room is made first, so that the last write wins.
    while (held_bytes_ > 0 && held_bytes_ + call.bytes > limits::flood_queue_bytes) {
        drop_oldest(heaviest_connection());
    }
    const auto [item, is_new] = connections_.try_emplace(connection);
    Connection& held = item->second;
    if (held.caller && held.calls.empty()) {
        users_[held.user()].turns.push_back(connection);
    }
    held_bytes_ += call.bytes;
    held.bytes += call.bytes;
    held.calls.push_back(std::move(call));
    if (is_new) {
        request_credentials_(connection);
    }
}

CallQueue::Call CallQueue::take_oldest(Connection& connection) {
    Call call = std::move(connection.calls.front());
    connection.calls.pop_front();
    connection.bytes -= call.bytes;
    held_bytes_ -= call.bytes;
    return call;
}

std::string CallQueue::heaviest_connection() const {
    std::map<std::uint32_t, std::size_t> user_bytes;
    for (const auto& [name, connection] : connections_) {
        user_bytes[connection.user()] += connection.bytes;
    }
    const auto weight = [&](const auto& item) {
        return std::pair(user_bytes[item.second.user()], item.second.bytes);
    };
    return std::ranges::max_element(connections_, {}, weight)->first;
}

void CallQueue::drop_oldest(const std::string& name) {
    constexpr const char* why =
        "the client sends calls faster than they can be processed; wait for each reply";
    Connection& connection = connections_.at(name);
    if (!std::exchange(connection.warned, true)) {
        log::warning(fmt::format("dropped the oldest calls from {}: {}", name, why));
    }
    // Dropping many at once is quicker, and the daemon must keep up with the bus.
    const Error error(Cause::LimitExceeded, "the call was dropped: {}", why);
    for (std::size_t count = connection.calls.size() / 16 + 1; count > 0; --count) {
        take_oldest(connection).drop(error);
    }
    if (connection.caller && connection.calls.empty()) {
        std::erase(users_[connection.user()].turns, name);
        forget_if_finished(name);
    }
}

bool CallQueue::can_release(Users users) const {
    return std::ranges::any_of(users_, [&](const auto& item) { return item.second.has_call_for(users); });
}

bool CallQueue::release_next(Users users) {
    const auto has_call = [&](const auto& item) { return item.second.has_call_for(users); };
    auto next = std::find_if(users_.upper_bound(last_user_), users_.end(), has_call);
    next = next != users_.end() ? next : std::ranges::find_if(users_, has_call);
    if (next == users_.end()) {
        return false;
    }
    last_user_ = next->first;
    std::deque<std::string>& turns = next->second.turns;
    Connection& connection = connections_.at(turns.front());
    const Call call = take_oldest(connection);
    if (!connection.calls.empty()) {
        turns.push_back(turns.front());
    }
    turns.pop_front();
    call.release();
    return true;
}

void CallQueue::finish(const std::string& connection, std::chrono::nanoseconds duration) {
    users_[caller(connection).user].time_used += duration;
    forget_if_finished(connection);
}

void CallQueue::renew_allowances() {
    std::erase_if(users_, [](const auto& item) { return item.second.turns.empty(); });
}

void CallQueue::set_credentials(const Caller& caller) {
    Connection& connection = connections_.at(caller.connection);
    connection.caller = caller;
    if (!connection.calls.empty()) {
        users_[caller.user].turns.push_back(caller.connection);
    }
    forget_if_finished(caller.connection);
}

Caller CallQueue::caller(const std::string& connection) const {
    const auto found = connections_.find(connection);
    return found != connections_.end() && found->second.caller ? *found->second.caller : Caller{connection};
}

// A connection that never called has nothing to remove.
void CallQueue::disconnect(const std::string& connection) {
    if (const auto found = connections_.find(connection); found != connections_.end()) {
        found->second.disconnected = true;
        forget_if_finished(connection);
    }
}

void CallQueue::forget_if_finished(const std::string& name) {
    const Connection& connection = connections_.at(name);
    if (connection.disconnected && connection.caller && connection.calls.empty()) {
        connections_.erase(name);
        on_disconnected_(name);
    }
}

}  // namespace ch45x::service
