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
/// A `separator` at the very end begins no further part.
Strings split(std::string_view text, char separator);

std::string join(const Strings& parts, std::string_view between);

/// "a, b or c"
std::string list_of(const Strings& parts, std::string_view last = "or");

/// "06 5b 4f 66"
std::string hex_bytes(std::span<const Byte> bytes);

/// "[3, 7]", as a panel file has it.
std::string text_of(Crossing at);

/// For `exec`: pointers into `command`, and a null.
std::vector<char*> argv_of(Strings& command);

std::optional<std::int64_t> parse_integer(std::string_view text, int base = 10);
std::optional<double> parse_real(std::string_view text);

/// One or two hex digits, with or without `0x`.
std::optional<Byte> parse_hex_byte(std::string_view text);

/// The choice that `word` is a slip of the hand for, if any.
std::optional<std::string> closest(std::string_view word, const Strings& choices);

/// The cure for an unknown word: `did you mean "x"?`, or else the choices.
std::string suggest(std::string_view word, const Strings& choices);

}  // namespace ch45x
