#pragma once

#include "common/protocol/flag.hpp"

namespace ch45x {

/// Parses a format such as `decimals=2 zero-pad hex align=left`, as used by `SetNumber` and by version 1 of
/// the saved state. The format is frozen at these four flags; new flags are options of `Show`.
Flags parse_number_format(std::string_view format);

}  // namespace ch45x
