#pragma once

#include <cstddef>

struct sd_bus_message;

namespace ch45x::service {

/// Returns about how many bytes of memory a method call occupies, which sd-bus does not report. Throws if the
/// call has more values, or a larger array, than any method accepts. It copies nothing, so it is quick.
std::size_t measure_call(sd_bus_message* call);

}  // namespace ch45x::service
