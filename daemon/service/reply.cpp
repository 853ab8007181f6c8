#include "service/reply.hpp"

#include "common/bus_names.hpp"
#include "common/utf8.hpp"
#include "loop/log.hpp"

namespace ch45x::service {

// A message that is not UTF-8 would make sdbus-c++ send no reply at all.
sdbus::Error bus_error(const Error& problem) {
    return {compat::ErrorName(bus::error_name(problem.cause())), valid_utf8(problem.what())};
}

void rethrow_for_the_bus() {
    try {
        throw;
    } catch (const Error& problem) {
        throw bus_error(problem);
    } catch (const std::exception& problem) {
        throw bus_error({Cause::Failed, "{}", problem.what()});
    }
}

bool logging_failure(const std::function<void()>& act) {
    try {
        act();
        return true;
    } catch (const std::exception& problem) {
        log::debug(problem.what());
        return false;
    }
}

Error panel_has_gone() {
    return {Cause::Cancelled, "the panel or the layer has gone; `ch45xctl status` lists what there is"};
}

Error answer_is_stuck() {
    return {Cause::Failed, "the answer cannot be sent; `ch45xd --verbose` logs why"};
}

}  // namespace ch45x::service
