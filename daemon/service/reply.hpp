#pragma once

#include "common/error.hpp"
#include "service/sdbus.hpp"

/// How results and errors leave for the bus. No exception but `sdbus::Error` may reach sdbus-c++.
namespace ch45x::service {

sdbus::Error bus_error(const Error& problem);

/// Throws what is being handled again, as an `sdbus::Error`.
[[noreturn]] void rethrow_for_the_bus();

/// Gets or sets a property.
template <typename Access>
auto guarded(const Access& access) {
    try {
        return access();
    } catch (const std::exception&) {
        rethrow_for_the_bus();
    }
}

/// For what has nobody to report to, such as a signal. Says whether it worked.
bool logging_failure(const std::function<void()>& act);

Error panel_has_gone();
Error answer_is_stuck();

/// A call's one answer. The first that is given counts, and if the last copy goes without one, that is an
/// error.
template <typename... Values>
class Reply {
public:
    explicit Reply(sdbus::Result<Values...>&& result) : owed_(std::make_shared<Owed>(std::move(result))) {}

    void give(const Values&... values) const {
        if (!owed_->paid) {
            owed_->paid = logging_failure([&] { owed_->result.returnResults(values...); });
        }
        if (!owed_->paid) {
            refuse(answer_is_stuck());
        }
    }

    void refuse(const Error& problem) const { owed_->refuse(problem); }

private:
    struct Owed {
        explicit Owed(sdbus::Result<Values...>&& call) : result(std::move(call)) {}
        Owed(const Owed&) = delete;
        Owed& operator=(const Owed&) = delete;

        ~Owed() {
            if (!paid) {
                refuse(panel_has_gone());
            }
        }

        void refuse(const Error& problem) {
            if (!std::exchange(paid, true)) {
                logging_failure([&] { result.returnError(bus_error(problem)); });
            }
        }

        sdbus::Result<Values...> result;
        bool paid = false;
    };

    std::shared_ptr<Owed> owed_;
};

}  // namespace ch45x::service
