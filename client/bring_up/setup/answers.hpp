#pragma once

#include <set>

#include "common/error.hpp"
#include "common/text/strings.hpp"

/// Parses the user's answers. Any unambiguous form is accepted. Otherwise the error says what is expected.
namespace ch45x::client {

Error bad_answer_error(std::string_view answer, std::string_view hint);

/// Splits the answer into lower-case words, and removes the punctuation around them.
Strings normalise_words(std::string_view answer);

/// Whether `word` is in `list`, whose words are separated by spaces.
bool is_one_of(std::string_view word, std::string_view list);

bool means_none(std::string_view answer);
bool means_yes_or_no(std::string_view answer);
bool parse_yes_or_no(const std::string& answer);

/// Returns the model that matches the marking on a chip, such as `CH455H`, `455` or `FD650B-S`.
std::string parse_model(const std::string& marking, const Strings& models);

/// Parses a GPIO line. `GPIO 17` becomes `17`, and other names are returned unchanged.
std::string parse_line(const std::string& answer);

/// Parses a rate like `20000` or `20 kHz`, and returns it in Hz.
unsigned parse_rate(const std::string& answer);

/// Parses a number like `3` or `three`.
std::optional<unsigned> parse_count(std::string_view word);

/// Returns `none`, `4x3`, `4x4` or `other`.
std::string parse_keypad_kind(const std::string& answer);

/// The functions below parse a list of lit parts, `none`, `all` or `all but ...`, and return indexes.
using IndexSet = std::set<std::size_t>;
IndexSet parse_bars(const std::string& answer);
IndexSet parse_positions(const std::string& answer, std::size_t count);
IndexSet parse_lights(const std::string& answer, const Strings& names);

}  // namespace ch45x::client
