#pragma once

#include "client/bring_up/console.hpp"
#include "client/bring_up/setup/panel_file.hpp"
#include "client/bus/key_queue.hpp"
#include "client/cli/verb_context.hpp"

namespace ch45x::client {

struct ChosenChip {
    ChipSettings settings;  ///< The entries of `[chip]`.
    bool can_scan_keys = false;
    bool is_made_for_tv_boxes = false;
};

/// Takes the wiring from the options, or else asks for it. `after_failure` also offers a slower clock.
ChosenChip choose_chip_wiring(VerbContext& context, Console& console, bool after_failure);
bool has_wiring_options(const VerbContext& context);

/// Asks the user to press and name each key. `digs` are the DIGs that the chip scans.
NamedKeys name_keys(KeyQueue& events, Console& console, const std::vector<unsigned>& digs);

}  // namespace ch45x::client
