#pragma once

#include <set>

#include "common/error.hpp"
#include "common/text/strings.hpp"

/// Reads what a person answers. What can mean only one thing is taken. The rest throws, with what would do.
namespace ch45x::client {

Error not_understood(std::string_view answer, std::string_view wanted);

/// In lower case, and without punctuation around them.
Strings words_of(std::string_view answer);

/// Whether `word` is among the words of `list`.
bool is_one_of(std::string_view word, std::string_view list);

bool means_nothing(std::string_view answer);
bool means_yes_or_no(std::string_view answer);
bool parse_yes(const std::string& answer);

/// The name among `models` of the chip that has this printed on it: `CH455H`, `455`, `FD650B-S`.
std::string parse_model(const std::string& marking, const Strings& models);

/// `17` from `GPIO 17`, and any other line as it is written.
std::string parse_line(const std::string& answer);

/// `20000`, or `20 kHz`.
unsigned parse_rate(const std::string& answer);

/// These read a list of what is lit, `none`, `all` or `all but ...`, and give indexes.
using Chosen = std::set<std::size_t>;
Chosen parse_bars(const std::string& answer);
Chosen parse_positions(const std::string& answer, std::size_t count);
Chosen parse_lights(const std::string& answer, const Strings& names);

}  // namespace ch45x::client
