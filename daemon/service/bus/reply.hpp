#pragma once

#include "common/bus/compat.hpp"
#include "common/error.hpp"

/// How results and errors leave for the bus. No exception but `sdbus::Error` may reach sdbus-c++.
namespace ch45x::service {

sdbus::Error bus_error(const Error& problem);

/// Throws what is being handled again, as an `sdbus::Error`.
[[noreturn]] void rethrow_as_bus_error();

/// Gets or sets a property.
template <typename Access>
auto with_bus_errors(const Access& access) {
    try {
        return access();
    } catch (const std::exception&) {
        rethrow_as_bus_error();
    }
}

/// For what has nobody to report to, such as a signal. Says whether it worked.
bool try_or_log(const std::function<void()>& act);

Error object_gone_error();
Error reply_failed_error();

/// A call's one answer. The first that is given counts, and if the last copy goes without one, that is an
/// error.
template <typename... Values>
class Reply {
public:
    explicit Reply(sdbus::Result<Values...>&& result) : state_(std::make_shared<State>(std::move(result))) {}

    void send(const Values&... values) const {
        if (!state_->sent) {
            state_->sent = try_or_log([&] { state_->result.returnResults(values...); });
        }
        if (!state_->sent) {
            fail(reply_failed_error());
        }
    }

    void fail(const Error& problem) const { state_->fail(problem); }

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

        void fail(const Error& problem) {
            if (!std::exchange(sent, true)) {
                try_or_log([&] { result.returnError(bus_error(problem)); });
            }
        }

        sdbus::Result<Values...> result;
        bool sent = false;
    };

    std::shared_ptr<State> state_;
};

}  // namespace ch45x::service
