#pragma once

#include "common/error.hpp"

/// When a sensor gives something that is not a number, the panel must not keep the previous reading. So a
/// client that forwards readings sends `no_reading` after a refusal. If the daemon refuses that too, the
/// reading was not the cause.
namespace ch45x::client {

/// The value of a `number` that shows dashes.
inline constexpr const char* no_reading = "nan";

inline bool may_be_bad_reading(const Error& refusal) {
    return refusal.cause() == Cause::InvalidArgument || refusal.cause() == Cause::LimitExceeded;
}

}  // namespace ch45x::client
