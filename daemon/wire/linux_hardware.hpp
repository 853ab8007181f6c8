#pragma once

#include "wire/hardware.hpp"

namespace ch45x::wire {

/// The GPIO character devices and I2C buses of this machine.
class LinuxHardware final : public Hardware {
public:
    Instant now() override;
    void delay(std::chrono::nanoseconds minimum) override;

    Line find(const LineName& name) override;
    std::unique_ptr<OutputLines> request_outputs(std::span<const Line> lines, Drive drive) override;
    std::unique_ptr<InputLine> request_input(const Line& line) override;
    std::unique_ptr<I2cAdapter> open_i2c(const BusName& name) override;

    std::vector<DeviceInfo> buses() override;
    std::vector<DeviceInfo> lines() override;
};

}  // namespace ch45x::wire
