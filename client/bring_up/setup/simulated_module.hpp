#pragma once

#include "common/text/strings.hpp"

namespace ch45x::client {

/// Draws the display that simulated chips would light, given what each DIG lights. It has a digit for each
/// DIG, or if it is `scrambled`, four digits and a colon that are wired in no order.
std::string draw_module(const Bytes& lit, bool scrambled);

}  // namespace ch45x::client
