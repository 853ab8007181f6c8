#pragma once

#include "common/flag.hpp"

namespace ch45x {

/// Reads words such as `decimals=2 zero-pad hex align=left`, as `SetNumber` takes them and as saved state of
/// version 1 holds them. It knows these four flags, and will learn no more.
Flags parse_number_format(std::string_view format);

}  // namespace ch45x
