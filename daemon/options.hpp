#pragma once

#include <optional>
#include <string>

namespace ch45x {

struct Options {
    std::string config;
    std::string name;
    std::string trace;
    bool check = false;
    bool diagnose = false;
    bool models = false;
    bool json = false;
    bool user = false;
    bool simulate = false;
    bool no_uinput = false;
    bool verbose = false;
};

/// Returns nothing if it printed the help or the version.
std::optional<Options> parse_options(int argc, char** argv);

}  // namespace ch45x
