#pragma once

#include "common/protocol/verdicts.hpp"
#include "panel/panel.hpp"

/// Diagnoses a panel's hardware for `ch45xctl doctor`, as far as software can.
namespace ch45x::panel {

struct Finding {
    Verdict verdict;
    std::string text;
};

/// Tests each chip, then calls `done`. A problem is listed before the problems that it may have caused.
void examine(Panel& panel, const std::function<void(const std::vector<Finding>&)>& done);

}  // namespace ch45x::panel
