#pragma once

#include "common/text/strings.hpp"

namespace ch45x::client {

struct ProgramResult {
    bool succeeded = false;
    Strings lines;  ///< Its standard output and standard error.
};

/// Searches PATH for the program, and waits for it to end. Throws if it cannot be started.
ProgramResult run_program(const std::string& program, const Strings& arguments);

}  // namespace ch45x::client
