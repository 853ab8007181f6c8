#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

namespace ch45x::client {

/// Reads lines from a file descriptor as they arrive. A line can end in LF, CRLF or CR.
class LineReader {
public:
    /// A line that is too long is cut to `max_length + 1` bytes, so that the caller can detect it.
    LineReader(
        int fd, std::size_t max_length, std::function<void()> before_read = [] {})
        : fd_(fd), max_length_(max_length), before_read_(std::move(before_read)) {}

    /// Returns nothing at the end of the input.
    std::optional<std::string> next();

    /// Whether part of a line is available, or the input has ended. It waits for up to `timeout`.
    [[nodiscard]] bool ready(std::chrono::milliseconds timeout = {}) const;

private:
    int fd_;
    std::size_t max_length_;
    std::function<void()> before_read_;
    std::string buffer_;
    std::size_t consumed_ = 0;
    char previous_ = '\n';
};

}  // namespace ch45x::client
