#pragma once

#include "client/cli/verb_context.hpp"
#include "common/protocol/flag.hpp"

namespace ch45x::client {

/// Shows each line of standard input when it arrives. It continues after a restart of the daemon.
void show_each_line(VerbContext& context, ContentKind kind, const Flags& flags);

}  // namespace ch45x::client
