#pragma once

#include <chrono>
#include <optional>

#include "common/types.hpp"

namespace ch45x::wire {

/// What became of a frame.
enum class FrameResult {
    Taken,
    Late,        ///< A clock phase may have outlasted the chip's patience, so it may not have been taken.
    Unanswered,  ///< An acknowledge that was needed did not come.
};

/// The longest clock phase that a chip allows, if it has a limit.
using ClockTimeout = std::optional<std::chrono::nanoseconds>;

/// Two-wire frames for one chip: START, a first byte, a second byte, STOP. The first write finds out whether
/// the chip acknowledges.
class TwoWire {
public:
    virtual ~TwoWire() = default;

    virtual FrameResult write(Byte first, Byte second) = 0;
    virtual FrameResult read(Byte first, Byte& second) = 0;

    /// Writes with SCL held low for `pause` between the bytes, to measure a chip's patience.
    virtual void write_slowly(Byte first, Byte second, std::chrono::microseconds pause) = 0;

    /// Throws unless the bus is free, or can be freed.
    virtual void recover() = 0;

    void forget_acknowledgement() { acknowledges_.reset(); }
    [[nodiscard]] std::optional<bool> acknowledges() const { return acknowledges_; }

protected:
    std::optional<bool> acknowledges_;
};

}  // namespace ch45x::wire
