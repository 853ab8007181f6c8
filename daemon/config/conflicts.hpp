#pragma once

#include "config/panel.hpp"

namespace ch45x::config {

/// Throws if `chips` conflict with each other or with the chips of `others` over a line or an address. The
/// error names both sides.
void check_conflicts(const std::vector<chip::Settings>& chips, std::span<const Panel> others);

}  // namespace ch45x::config
