#pragma once

#include "client/cli/session.hpp"
#include "common/protocol/flag.hpp"

namespace ch45x::client {

/// Shows each line of standard input as it comes, across restarts of the daemon.
void show_each_line(Session& session, ContentKind kind, const Flags& flags);

}  // namespace ch45x::client
