#pragma once

#include "client/cli/verb_context.hpp"

namespace ch45x::client {

/// Shows each line of standard input as text, a number, a bar or segments, or each picture as an image.
void show_stream(VerbContext& context, ContentKind kind, const Flags& flags);

}  // namespace ch45x::client
