#pragma once

#include "wire/hardware.hpp"
#include "wire/two_wire.hpp"

namespace ch45x::wire {

/// A frame's first byte is an I2C address and direction, and its second the one data byte.
class KernelTwoWire final : public TwoWire {
public:
    KernelTwoWire(Hardware& hardware, const BusName& bus, ClockTimeout patience)
        : clock_(hardware), adapter_(hardware.open_i2c(bus)), bus_(bus), patience_(patience) {}

    FrameResult write(Byte first, Byte second) override;
    FrameResult read(Byte first, Byte& second) override;
    void write_slowly(Byte first, Byte second, std::chrono::microseconds pause) override;

    /// The lines are the adapter's, so this can only find out.
    void recover() override;

private:
    FrameResult send(Byte first, Byte second, OnNak on_nak);
    FrameResult judge(bool went_through, Instant began);
    [[nodiscard]] OnNak on_nak() const;
    bool reads_zeros(Byte address);

    Clock& clock_;
    std::unique_ptr<I2cAdapter> adapter_;
    BusName bus_;
    ClockTimeout patience_;
    std::optional<std::chrono::nanoseconds> quickest_frame_;
    bool last_read_zeros_ = false;
};

}  // namespace ch45x::wire
