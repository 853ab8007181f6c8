#pragma once

#include <optional>
#include <string>

/// Finds out from sysfs which kernel driver holds an I2C address or a GPIO line, and how to get it back.
namespace ch45x::wire {

/// Describes the driver that holds an address of the bus `/dev/i2c-N`, and the cure. The text can follow
/// "is in use by".
std::optional<std::string> describe_address_driver(const std::string& bus_path, unsigned address);

/// Does the same for a line that was requested with the label `holder`, if that is a kernel driver's label.
std::optional<std::string> describe_line_driver(const std::string& holder);

/// Whether the label belongs to the i2c-gpio driver, which makes a kernel bus of two lines.
bool is_held_by_i2c_gpio(const std::string& holder);

}  // namespace ch45x::wire
