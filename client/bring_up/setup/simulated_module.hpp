#pragma once

#include "common/text/strings.hpp"

namespace ch45x::client {

/// Draws a simulated display. `lit` has the lit SEGs of each DIG. Normally each DIG is one digit. If
/// `scrambled` is set, the display has four digits and a colon, wired in an arbitrary order.
std::string draw_module(const Bytes& lit, bool scrambled);

}  // namespace ch45x::client
