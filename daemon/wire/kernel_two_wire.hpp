#pragma once

#include "wire/hardware.hpp"
#include "wire/two_wire.hpp"

namespace ch45x::wire {

/// Two-wire frames on a kernel I2C bus. The first byte is sent as the I2C address and direction, and the
/// second as the only data byte.
class KernelTwoWire final : public TwoWire {
public:
    /// Throws if a kernel driver has one of the `addresses`, so that the two never drive the same chip.
    KernelTwoWire(Hardware& hardware, const BusName& bus, const Bytes& addresses, ClockTimeout timeout);

    FrameResult write(Byte first, Byte second) override;
    FrameResult read(Byte first, Byte& second) override;
    void write_slowly(Byte first, Byte second, std::chrono::microseconds pause) override;

    /// The adapter controls the lines, so this can detect a stuck bus but cannot free it.
    void recover() override;

private:
    FrameResult send(Byte first, Byte second, OnNak on_nak);
    FrameResult classify(bool completed, Instant start_time);
    [[nodiscard]] OnNak on_nak() const;
    bool reads_zeros(Byte address);

    Clock& clock_;
    std::unique_ptr<I2cAdapter> adapter_;
    BusName bus_;
    ClockTimeout timeout_;
    std::optional<std::chrono::nanoseconds> fastest_frame_;
    bool last_read_zeros_ = false;
};

}  // namespace ch45x::wire
