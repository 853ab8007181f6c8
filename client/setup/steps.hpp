#pragma once

#include "client/dialogue.hpp"
#include "client/key_stream.hpp"
#include "client/session.hpp"
#include "client/setup/panel_text.hpp"

namespace ch45x::client {

/// The keys of `[chip]`, from the flags or else by asking.
Settings choose_wiring(Session& session, Dialogue& dialogue);
bool wiring_is_given(const Session& session);

NamedKeys name_keys(KeyStream& stream, Dialogue& dialogue);

}  // namespace ch45x::client
