#pragma once

#include "client/bring_up/dialogue.hpp"
#include "client/bring_up/setup/panel_text.hpp"
#include "client/bus/key_stream.hpp"
#include "client/cli/session.hpp"

namespace ch45x::client {

struct ChosenChip {
    Settings settings;  ///< The keys of `[chip]`.
    bool can_scan = false;
};

/// From the flags, or else by asking. After a wiring that `failed`, it offers a slower clock too.
ChosenChip choose_wiring(Session& session, Dialogue& dialogue, bool failed);
bool wiring_is_given(const Session& session);

/// `digs` are those that are scanned.
NamedKeys name_keys(KeyStream& stream, Dialogue& dialogue, const std::vector<unsigned>& digs);

}  // namespace ch45x::client
