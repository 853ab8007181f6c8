#pragma once

#include "wire/hardware.hpp"

/// Access to `/dev/i2c-N` through libi2c.
namespace ch45x::wire::linux_i2c {

std::unique_ptr<I2cAdapter> open_bus(const BusName& name);
std::vector<DeviceInfo> buses();

}  // namespace ch45x::wire::linux_i2c
