#pragma once

#include "common/bus_names.hpp"
#include "common/utf8.hpp"
#include "loop/log.hpp"
#include "service/sdbus.hpp"

/// How results and errors leave for the bus. No exception but `sdbus::Error` may reach sdbus-c++.
namespace ch45x::service {

/// A message that is not UTF-8 would make sdbus-c++ send no reply at all.
inline sdbus::Error bus_error(const Error& problem) {
    return {compat::ErrorName(bus::error_name(problem.cause())), valid_utf8(problem.what())};
}

/// Gets or sets a property.
template <typename Access>
auto guarded(const Access& access) {
    try {
        return access();
    } catch (const Error& problem) {
        throw bus_error(problem);
    } catch (const std::exception& problem) {
        throw bus_error({Cause::Failed, "{}", problem.what()});
    }
}

/// For what has nobody to report to, such as a signal. Says whether it worked.
template <typename Act>
bool logging_failure(const Act& act) {
    try {
        act();
        return true;
    } catch (const std::exception& problem) {
        log::debug(problem.what());
        return false;
    }
}

inline Error panel_has_gone() {
    return {Cause::Cancelled, "the panel or the layer has gone; `ch45xctl status` lists what there is"};
}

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
            refuse({Cause::Failed, "the answer cannot be sent; `ch45xd --verbose` logs why"});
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
