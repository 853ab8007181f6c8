#pragma once

#include "common/error.hpp"
#include "wire/hardware.hpp"
#include "wire/two_wire.hpp"

namespace ch45x::wire {

/// A frame's first byte is an I2C address and direction, and its second the one data byte.
class KernelTwoWire final : public TwoWire {
public:
    KernelTwoWire(Hardware& hardware, const BusName& bus) : adapter_(hardware.open_i2c(bus)), bus_(bus) {}

    bool write(Byte first, Byte second) override;
    std::optional<Byte> read(Byte first) override;
    void write_slowly(Byte first, Byte second, std::chrono::microseconds pause) override;

    /// The lines are the adapter's, and so is their recovery.
    void recover() override {}

private:
    [[nodiscard]] OnNak on_nak() const;
    [[nodiscard]] Error no_acknowledge(Byte address) const;

    std::unique_ptr<I2cAdapter> adapter_;
    BusName bus_;
};

}  // namespace ch45x::wire
