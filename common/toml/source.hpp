#pragma once

#include <string>
#include <string_view>

namespace ch45x::config {

/// A file as some editor saved it, in UTF-8 and with plain line ends.
std::string plain_text(std::string_view bytes);

/// The same as TOML, with the same line numbers. It drops byte-order marks, and comments in whatever code
/// page, and puts a time of day in quotes. It refuses what a parser would describe badly, or would recurse on
/// without end.
std::string tidy_source(std::string_view bytes, const std::string& file);

}  // namespace ch45x::config
