#pragma once

#include <chrono>
#include <optional>

#include "common/types.hpp"

namespace ch45x::wire {

/// Two-wire frames for one chip: START, a first byte, a second byte, STOP.
///
/// The first write finds out whether the chip acknowledges. If it does, a later frame that it does not
/// acknowledge throws Cause::NoAnswer. A frame is *late* if a clock phase may have outlasted the chip's
/// patience, in which case the chip may or may not have taken it.
class TwoWire {
public:
    virtual ~TwoWire() = default;

    /// False if the frame was late.
    virtual bool write(Byte first, Byte second) = 0;

    /// Nothing if the frame was late.
    virtual std::optional<Byte> read(Byte first) = 0;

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
