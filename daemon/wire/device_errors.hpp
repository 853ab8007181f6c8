#pragma once

#include <string_view>

#include "common/error.hpp"
#include "wire/wiring.hpp"

/// Converts an errno to an error whose message gives the cause and how to fix it.
namespace ch45x::wire {

Error line_error(const LineName& line, int error_number, std::string_view holder = "");
Error bus_error(const BusName& bus, int error_number);

/// `driver` comes from `kernel_drivers.hpp`.
Error line_driver_error(const LineName& line, std::string_view driver);
Error address_error(const BusName& bus, unsigned address, const std::optional<std::string>& driver = {});

}  // namespace ch45x::wire
