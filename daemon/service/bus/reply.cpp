#include "service/bus/reply.hpp"

#include "common/protocol/bus_names.hpp"
#include "common/system/log.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::service {

// A message that is not UTF-8 would make sdbus-c++ send no reply at all.
sdbus::Error bus_error(const Error& error) {
    return {compat::ErrorName(bus::error_name(error.cause())), valid_utf8(error.what())};
}

bool try_or_log(const std::function<void()>& act) {
    try {
        act();
        return true;
    } catch (const std::exception& error) {
        log::debug(error.what());
        return false;
    }
}

Error object_gone_error() {
    return {Cause::Cancelled,
            "the panel or the layer no longer exists; run `ch45xctl status` to list the current ones"};
}

}  // namespace ch45x::service
