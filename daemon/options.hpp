#pragma once

#include <string>
#include <variant>

namespace ch45x {

struct Options {
    std::string config;
    std::string trace;
    bool check = false;
    bool diagnose = false;
    bool models = false;
    bool json = false;
    bool user = false;
    bool simulate = false;
    bool verbose = false;
};

/// The options, or the exit status if help or an error has been printed.
std::variant<Options, int> parse_options(int argc, char** argv);

}  // namespace ch45x
