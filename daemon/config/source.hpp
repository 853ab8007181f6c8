#pragma once

#include <string>
#include <string_view>

namespace ch45x::config {

/// Turns a file as some editor saved it into plain UTF-8 TOML with the same line numbers: it undoes
/// byte-order marks, UTF-16 and line ends, and drops comments, whatever code page they are in. It puts
/// a time of day in quotes.
/// It refuses what a parser would describe badly, or would recurse on without end.
std::string tidy_source(std::string_view bytes, const std::string& file);

}  // namespace ch45x::config
