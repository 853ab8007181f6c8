#pragma once

#include <string>
#include <string_view>

namespace ch45x::config {

/// Converts a file to UTF-8 with LF line ends and no byte-order mark.
std::string plain_text(std::string_view bytes);

/// Prepares a file for the TOML parser and keeps its line numbers. It removes comments, which may be in any
/// encoding, and quotes times of day. It throws clear errors for common mistakes and for nesting that could
/// overflow the parser's stack.
std::string normalize_toml(std::string_view bytes, const std::string& file);

}  // namespace ch45x::config
