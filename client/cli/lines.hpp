#pragma once

#include <functional>
#include <optional>
#include <string>

namespace ch45x::client {

/// Reads lines as they come, whether they end in LF, CRLF or CR.
class Lines {
public:
    /// A longer line is cut to one byte more than `most`.
    Lines(
        int fd, std::size_t most, std::function<void()> before_reading = [] {})
        : fd_(fd), most_(most), before_reading_(std::move(before_reading)) {}

    /// Nothing at the end of the input.
    std::optional<std::string> next();

    /// Whether a line has begun to come, or the input has ended.
    [[nodiscard]] bool ready() const;

private:
    int fd_;
    std::size_t most_;
    std::function<void()> before_reading_;
    std::string block_;
    std::size_t used_ = 0;
    char previous_ = '\n';
};

}  // namespace ch45x::client
