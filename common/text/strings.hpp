#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/types.hpp"

namespace ch45x {

using Strings = std::vector<std::string>;

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

constexpr bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

constexpr bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

std::string lower(std::string_view text);
std::string upper(std::string_view text);
std::string_view trim(std::string_view text);
Strings split_words(std::string_view text);
/// A trailing `separator` does not add an empty part.
Strings split(std::string_view text, char separator);

std::string join(const Strings& parts, std::string_view between);

/// "a, b or c"
std::string join_as_list(const Strings& parts, std::string_view last = "or");

/// "06 5b 4f 66"
std::string hex_bytes(std::span<const Byte> bytes);

/// "[3, 7]", as a panel file has it.
std::string text_of(Crossing at);

/// Returns a null-terminated array of pointers into `command`, for `exec`.
std::vector<char*> make_argv(Strings& command);

std::optional<std::int64_t> parse_integer(std::string_view text, int base = 10);
std::optional<double> parse_real(std::string_view text);

/// One or two hex digits, with or without `0x`.
std::optional<Byte> parse_hex_byte(std::string_view text);

/// Returns the choice that `word` is probably a typo of, if any.
std::optional<std::string> closest_match(std::string_view word, const Strings& choices);

/// Advice for an unknown word: `did you mean "x"?`, or else the list of choices.
std::string suggest(std::string_view word, const Strings& choices);

}  // namespace ch45x
