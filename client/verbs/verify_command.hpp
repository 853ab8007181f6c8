#pragma once

#include <string>

namespace ch45x::client {

/// Runs `command` with `sh -c`, and gives it the entry as a line on its standard input. Its output goes to
/// standard error. Returns true if it exits with 0.
///
/// Throws if it cannot be started. After 10 seconds, this kills it and its children, and throws.
bool run_verify_command(const std::string& command, const std::string& entry);

}  // namespace ch45x::client
