#pragma once

#include "client/cli/session.hpp"
#include "common/protocol/darkness.hpp"

namespace ch45x::client {

/// What `status --json` prints: the daemon, and its panels or the one that was named.
Json gather_status(Session& session);

/// The same for people.
std::string describe_status(const Json& status);

/// The reason in words, and the cure.
std::string describe(Darkness reason);

}  // namespace ch45x::client
