#pragma once

#include "config/panel.hpp"

namespace ch45x::config {

/// Throws, naming both sides, if `chips` cannot work beside each other and beside the `others`' chips.
void check_conflicts(const std::vector<chip::Settings>& chips, std::span<const Panel> others);

}  // namespace ch45x::config
