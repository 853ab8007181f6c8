#include "service/bus/reply.hpp"

#include "common/protocol/bus_names.hpp"
#include "common/system/log.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::service {

// A message that is not UTF-8 would make sdbus-c++ send no reply at all.
sdbus::Error bus_error(const Error& problem) {
    return {compat::ErrorName(bus::error_name(problem.cause())), valid_utf8(problem.what())};
}

void rethrow_as_bus_error() {
    try {
        throw;
    } catch (const Error& problem) {
        throw bus_error(problem);
    } catch (const std::exception& problem) {
        throw bus_error({Cause::Failed, "{}", problem.what()});
    }
}

bool try_or_log(const std::function<void()>& act) {
    try {
        act();
        return true;
    } catch (const std::exception& problem) {
        log::debug(problem.what());
        return false;
    }
}

Error object_gone_error() {
    return {Cause::Cancelled, "the panel or the layer has gone; `ch45xctl status` lists what there is"};
}

Error reply_failed_error() {
    return {Cause::Failed, "the answer cannot be sent; `ch45xd --verbose` logs why"};
}

}  // namespace ch45x::service
