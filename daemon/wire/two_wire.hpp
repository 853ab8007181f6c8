#pragma once

#include <chrono>
#include <optional>

#include "common/types.hpp"

namespace ch45x::wire {

enum class FrameResult {
    Ok,
    TooSlow,  ///< A clock phase may have exceeded the timeout, so the chip may have dropped the frame.
    NoAck,    ///< A required acknowledge was missing.
};

/// The longest clock phase that a chip allows, if it has a limit.
using ClockTimeout = std::optional<std::chrono::nanoseconds>;

/// Sends two-wire frames to one chip: START, two bytes, STOP. The first write detects whether the chip
/// acknowledges.
class TwoWire {
public:
    virtual ~TwoWire() = default;

    virtual FrameResult write(Byte first, Byte second) = 0;
    virtual FrameResult read(Byte first, Byte& second) = 0;

    /// Writes with SCL held low for `pause` between the bytes, to measure the chip's clock timeout.
    virtual void write_slowly(Byte first, Byte second, std::chrono::microseconds pause) = 0;

    /// Frees the bus if a line is held low, and throws if that fails.
    virtual void recover() = 0;

    void reset_ack_detection() { acknowledges_.reset(); }

    /// Whether the chip acknowledges. Empty until a write has detected it.
    [[nodiscard]] std::optional<bool> acknowledges() const { return acknowledges_; }

protected:
    std::optional<bool> acknowledges_;
};

}  // namespace ch45x::wire
