#pragma once

#include "client/cli/verb_context.hpp"
#include "common/protocol/darkness.hpp"

namespace ch45x::client {

struct PanelStatus {
    PanelProperties panel;
    KeypadProperties keypad;
    bool simulated = false;
};

struct Status {
    ManagerProperties manager;  ///< If there is no panel and no problem, the last note explains that.
    std::vector<PanelStatus> panels;
};

/// Reads the status of the daemon and of all panels, or only of the panel that --panel names.
Status read_status(VerbContext& context);

/// Returns the text that `ch45xctl status` prints.
std::string format_status(const Status& status);

/// Returns the user name of the layer's owner.
std::string owner_name(const LayerRow& layer);

/// Explains why a panel is dark, and how to light it.
std::string describe(Darkness reason);

}  // namespace ch45x::client
