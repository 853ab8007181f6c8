#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>
#include <variant>

namespace ch45x {

/// The category of an error. `protocol/bus_names.hpp` maps each to a D-Bus error name.
enum class Cause {
    Failed,
    InvalidArgument,
    Usage,
    Unsupported,
    LimitExceeded,
    AccessDenied,
    Busy,
    BadFile,
    Offline,
    TimedOut,
    Cancelled,
    Replaced,   ///< Content that a caller waited for was replaced or cleared.
    NoAnswer,   ///< The bus or the lines work, but the chip does not respond.
    Device,     ///< The bus or a line cannot be used, and has to be opened again.
    Forbidden,  ///< The process has no permission to open the bus or a line.
    NoDaemon,
};

/// The project's only exception type. Its message says what failed, why, and how to fix it.
class Error : public std::runtime_error {
public:
    template <typename... Args>
    Error(Cause cause, fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)), cause_(cause) {}

    [[nodiscard]] Cause cause() const { return cause_; }

private:
    Cause cause_;
};

/// The result of an asynchronous operation.
template <typename T>
using Outcome = std::variant<T, Error>;

}  // namespace ch45x
