#pragma once

#include "common/bus/compat.hpp"
#include "common/error.hpp"

/// Sends results and errors to callers. sdbus-c++ handles no exception other than `sdbus::Error`.
namespace ch45x::service {

sdbus::Error bus_error(const Error& error);

/// Calls `access`, and turns any exception into an `sdbus::Error`.
template <typename Access>
auto with_bus_errors(const Access& access) {
    try {
        return access();
    } catch (const Error& error) {
        throw bus_error(error);
    } catch (const std::exception& error) {
        throw bus_error({Cause::Failed, "{}", error.what()});
    }
}

/// For work that has no caller to report to, such as sending a signal. Returns false if `act` threw.
bool try_or_log(const std::function<void()>& act);

Error object_gone_error();

/// Makes sure that a call gets exactly one reply. Later replies are ignored, and if the last copy is
/// destroyed before any reply, the caller gets an error.
template <typename... Values>
class Reply {
public:
    explicit Reply(sdbus::Result<Values...>&& result) : state_(std::make_shared<State>(std::move(result))) {}

    void send(const Values&... values) const {
        if (!state_->sent) {
            state_->sent = try_or_log([&] { state_->result.returnResults(values...); });
        }
        if (!state_->sent) {
            fail({Cause::Failed, "the reply cannot be sent; run `ch45xd --verbose` to log the reason"});
        }
    }

    void fail(const Error& error) const { state_->fail(error); }

private:
    struct State {
        explicit State(sdbus::Result<Values...>&& call) : result(std::move(call)) {}
        State(const State&) = delete;
        State& operator=(const State&) = delete;

        ~State() {
            if (!sent) {
                fail(object_gone_error());
            }
        }

        void fail(const Error& error) {
            if (!std::exchange(sent, true)) {
                try_or_log([&] { result.returnError(bus_error(error)); });
            }
        }

        sdbus::Result<Values...> result;
        bool sent = false;
    };

    std::shared_ptr<State> state_;
};

}  // namespace ch45x::service
