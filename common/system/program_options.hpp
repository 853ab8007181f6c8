#pragma once

#include <string>
#include <vector>

namespace ch45x {

/// A command-line option of the daemon or the bridge: either a switch, or an option that takes a path.
struct ProgramOption {
    const char* name;
    bool* given = nullptr;
    std::string* path = nullptr;
};

/// Returns false if it printed the help or the version. Throws on wrong usage.
bool parse_program_options(const char* program, std::string_view usage, std::vector<ProgramOption> options,
                           int argc, char** argv);

}  // namespace ch45x
