#pragma once

#include <functional>
#include <optional>
#include <string>

#include "common/protocol/pbm.hpp"

namespace ch45x::client {

/// Reads PBM pictures from a file descriptor as they arrive. It keeps only the latest, so a source that is
/// too fast builds up no delay.
class PictureReader {
public:
    PictureReader(int fd, std::function<void()> before_read)
        : fd_(fd), before_read_(std::move(before_read)) {}

    /// Returns a raw PBM, or nothing at the end of the input. Input that is not a picture ends it too. The
    /// pictures before that are still returned, and then this throws.
    std::optional<std::string> next();

private:
    void read_available();

    int fd_;
    std::function<void()> before_read_;
    std::string unparsed_;
    std::optional<Picture> latest_;
    bool ended_ = false;
    std::exception_ptr error_;
    Instant earliest_return_;
};

}  // namespace ch45x::client
