#pragma once

#include <string>
#include <vector>

namespace ch45x {

/// An option of a service: a switch, or one that takes a path.
struct ProgramOption {
    const char* name;
    bool* given = nullptr;
    std::string* path = nullptr;
};

/// Fills in the options. Says false if it has printed `usage` or the version, and throws at wrong usage.
bool read_options(const char* program, std::string_view usage, std::vector<ProgramOption> options, int argc,
                  char** argv);

}  // namespace ch45x
