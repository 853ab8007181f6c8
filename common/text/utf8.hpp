#pragma once

#include <string>
#include <string_view>

namespace ch45x {

/// The byte-order mark that some editors put first.
inline constexpr std::string_view utf8_bom = "\xef\xbb\xbf";

/// Each byte that is not UTF-8 becomes U+FFFD.
std::u32string decode_utf8(std::string_view text);
std::string encode_utf8(std::u32string_view text);

/// Makes text valid for a D-Bus string: invalid bytes, NUL and noncharacters become U+FFFD.
std::string valid_utf8(std::string_view text);

/// Escapes control characters, so that the text cannot control a terminal or forge a log entry.
std::string printable(std::string_view text);

/// Prepares user input for a message: escapes it, truncates it and adds quotes.
std::string quote(std::string_view text);

/// Throws unless `name` is one short printable word. `what` is the thing being named.
void check_name(std::string_view what, std::string_view name);

}  // namespace ch45x
