#pragma once

#include <map>
#include <string>

namespace ch45x::wire {

/// The offsets of `/dev/gpiochipN` that an I2C, SPI or serial controller is using, with its name.
///
/// A Raspberry Pi's kernel shows such lines as free, and a request for one takes it from the bus until the
/// next boot. So they are read from the device tree, in the forms that a Pi's has.
std::map<unsigned, std::string> pins_of_kernel_buses(const std::string& gpio_device);

}  // namespace ch45x::wire
