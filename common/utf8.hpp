#pragma once

#include <string>
#include <string_view>

namespace ch45x {

/// The byte-order mark that some editors put first.
inline constexpr std::string_view utf8_mark = "\xef\xbb\xbf";

/// Each byte that is not UTF-8 becomes U+FFFD.
std::u32string decode_utf8(std::string_view text);
std::string encode_utf8(std::u32string_view text);

/// Text that a D-Bus string can carry: U+FFFD stands for bad bytes, NUL and noncharacters.
std::string valid_utf8(std::string_view text);

/// One line that cannot steer a terminal or forge a log entry: control characters are spelt out.
std::string printable(std::string_view text);

/// Somebody's words for a message: printable, cut short, and in quotes.
std::string quote(std::string_view text);

/// Throws unless `name` is one short printable word. `what` says whose name it is.
void check_name(std::string_view what, std::string_view name);

}  // namespace ch45x
