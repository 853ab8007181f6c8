#pragma once

#include <string_view>

/// Each message is one line, whatever it quotes.
namespace ch45x::log {

/// Sends the log to the journal under systemd, and to standard error elsewhere.
void open(bool verbose);
void silence();

void debug(std::string_view message);
void info(std::string_view message);
void warning(std::string_view message);
void error(std::string_view message);

}  // namespace ch45x::log
