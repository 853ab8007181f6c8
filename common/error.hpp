#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <utility>
#include <variant>

namespace ch45x {

/// What kind of thing went wrong. `bus_names.hpp` gives each its D-Bus name.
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
    Replaced,   ///< The content that was waited for did not come to its end.
    NoAnswer,   ///< The bus or the lines work, and the chip does not.
    Device,     ///< The bus or a line cannot be used, and has to be opened again.
    Forbidden,  ///< The same, because this user may not open it.
    NoDaemon,
    Unidentified,  ///< The call needs to know who made it.
};

/// The project's one exception. Its message names the thing, the cause and the cure.
class Error : public std::runtime_error {
public:
    template <typename... Args>
    Error(Cause cause, fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)), cause_(cause) {}

    [[nodiscard]] Cause cause() const { return cause_; }

private:
    Cause cause_;
};

/// What somebody who waited gets.
template <typename T>
using Outcome = std::variant<T, Error>;

}  // namespace ch45x
