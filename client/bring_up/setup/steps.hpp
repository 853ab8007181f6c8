#pragma once

#include "client/bring_up/dialogue.hpp"
#include "client/bring_up/setup/panel_text.hpp"
#include "client/bus/key_stream.hpp"
#include "client/cli/session.hpp"

namespace ch45x::client {

/// The keys of `[chip]`, from the flags or else by asking.
Settings choose_wiring(Session& session, Dialogue& dialogue);
bool wiring_is_given(const Session& session);

NamedKeys name_keys(KeyStream& stream, Dialogue& dialogue);

}  // namespace ch45x::client
