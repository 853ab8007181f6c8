#pragma once

#include "common/protocol/verdicts.hpp"
#include "panel/panel.hpp"

/// What can be said of a panel's hardware from this side of the wires, for `ch45xctl doctor`.
namespace ch45x::panel {

struct Finding {
    Verdict verdict;
    std::string text;
};

/// Tries each chip now, and then tells `done`. A problem comes before those that it may have caused.
void examine(Panel& panel, const std::function<void(const std::vector<Finding>&)>& done);

}  // namespace ch45x::panel
