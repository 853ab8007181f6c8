#include "service/bus/call_queue.hpp"

#include "common/limits.hpp"
#include "common/system/log.hpp"

namespace ch45x::service {
namespace {

void run_call(const CallQueue::Call& call, const Caller& caller) {
    try {
        call.run(caller);
    } catch (const Error& error) {
        call.fail(error);
    } catch (const std::exception& error) {
        call.fail(Error(Cause::Failed, "{}", error.what()));
    }
}

// The caller may not be listening for a reply, so the reason is logged too.
void drop_call(const CallQueue::Call& call, const std::string& connection, const Error& reason) {
    log::warning(fmt::format("a call of {} by {} is dropped: {}", call.member, connection, reason.what()));
    call.fail(reason);
}

}  // namespace

void CallQueue::submit(const std::string& connection, Call call) {
    if (const auto known = known_.find(connection); known != known_.end()) {
        run_call(call, known->second);
    } else if (!pending_.contains(connection) && call.credentials == Credentials::NotNeeded) {
        run_call(call, {connection});
    } else if (std::vector<Call>& calls = pending_[connection].calls; calls.size() < limits::pending_calls) {
        calls.push_back(std::move(call));
        if (calls.size() == 1) {
            request_credentials_(connection);
        }
    } else {
        drop_call(call, connection,
                  Error(Cause::LimitExceeded,
                        "a new connection can send {} calls ahead of its first reply; wait for that",
                        limits::pending_calls));
    }
}

void CallQueue::set_credentials(const Caller& caller) {
    const PendingCaller pending = std::move(pending_[caller.connection]);
    pending_.erase(caller.connection);
    if (caller.user != unknown_user) {
        known_[caller.connection] = caller;
    }
    for (const Call& call : pending.calls) {
        if (caller.user != unknown_user || call.credentials == Credentials::NotNeeded) {
            run_call(call, caller);
        } else {
            drop_call(call, caller.connection,
                      Error(Cause::Failed, "the bus cannot tell who called; stay on it until the reply"));
        }
    }
    if (pending.disconnected) {
        disconnect(caller.connection);
    }
}

void CallQueue::disconnect(const std::string& connection) {
    if (const auto pending = pending_.find(connection); pending != pending_.end()) {
        pending->second.disconnected = true;
    } else {
        known_.erase(connection);
        on_disconnected_(connection);
    }
}

}  // namespace ch45x::service
