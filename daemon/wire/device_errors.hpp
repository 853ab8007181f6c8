#pragma once

#include <string_view>

#include "common/error.hpp"
#include "wire/wiring.hpp"

/// Turns an errno into a cause and a cure.
namespace ch45x::wire {

Error line_error(const LineName& line, int number, std::string_view holder = "");
Error bus_error(const BusName& bus, int number);
Error address_error(const BusName& bus, unsigned address);

}  // namespace ch45x::wire
