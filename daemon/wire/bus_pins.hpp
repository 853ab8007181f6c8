#pragma once

#include <map>
#include <string>

namespace ch45x::wire {

/// Maps each offset of `/dev/gpiochipN` that an I2C, SPI or serial controller uses to that controller's name.
///
/// A Raspberry Pi's kernel reports such lines as free, but requesting one disconnects it from the bus until
/// the next boot. So this reads the device tree. It understands the pin formats that a Pi uses.
std::map<unsigned, std::string> pins_of_kernel_buses(const std::string& gpio_device);

}  // namespace ch45x::wire
