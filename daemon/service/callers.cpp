#include "service/callers.hpp"

#include "common/limits.hpp"
#include "loop/log.hpp"

namespace ch45x::service {
namespace {

// Gives the error of a call that is still to be answered, because it needs to know more of its caller.
std::optional<Error> attempt(const Callers::Call& call, const Caller& caller) {
    try {
        call.run(caller);
    } catch (const Error& problem) {
        if (problem.cause() == Cause::Unidentified) {
            return problem;
        }
        call.refuse(problem);
    } catch (const std::exception& problem) {
        call.refuse(Error(Cause::Failed, "{}", problem.what()));
    }
    return std::nullopt;
}

void drop(const Callers::Call& call, const std::string& connection, const Error& why) {
    log::warning(fmt::format("a call of {} by {} is dropped: {}", call.member, connection, why.what()));
    call.refuse(why);
}

}  // namespace

void Callers::take(const std::string& connection, Call call) {
    if (const auto stranger = strangers_.find(connection); stranger != strangers_.end()) {
        if (stranger->second.calls.size() < limits::calls_of_a_stranger) {
            stranger->second.calls.push_back(std::move(call));
        } else {
            drop(call, connection,
                 Error(Cause::LimitExceeded,
                       "a new connection can send {} calls ahead of its first reply; wait for that",
                       limits::calls_of_a_stranger));
        }
        return;
    }
    const auto known = known_.find(connection);
    if (attempt(call, {connection, known != known_.end() ? std::optional(known->second) : std::nullopt})) {
        strangers_[connection].calls.push_back(std::move(call));
        ask_(connection);
    }
}

void Callers::learn(const std::string& connection, std::optional<Caller::Identity> identity) {
    const Stranger stranger = std::move(strangers_[connection]);
    strangers_.erase(connection);
    if (identity) {
        known_[connection] = *identity;
    }
    for (const Call& call : stranger.calls) {
        if (const std::optional<Error> why = attempt(call, {connection, identity})) {
            drop(call, connection, *why);
        }
    }
    if (stranger.left) {
        part_with(connection);
    }
}

void Callers::part_with(const std::string& connection) {
    if (const auto stranger = strangers_.find(connection); stranger != strangers_.end()) {
        stranger->second.left = true;
    } else {
        known_.erase(connection);
        on_left_(connection);
    }
}

}  // namespace ch45x::service
