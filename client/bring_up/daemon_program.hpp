#pragma once

#include "common/protocol/verdicts.hpp"
#include "common/text/strings.hpp"

/// Only ch45xd knows the chips. These functions run `ch45xd --json` once and read its output, so they also
/// work while the service is stopped. They throw if ch45xd cannot be run, or prints only errors.
namespace ch45x::client {

struct ModelInfo {
    std::string name;
    Strings wirings;  ///< Some of `i2c`, `gpio` and `four`.
    bool has_keys = false;
    bool has_address_pin = false;
};

struct Diagnosis {
    Verdict verdict;
    std::string text;
    bool permission_denied = false;
};

/// Returns the ch45xd in the folder of this program, or else the name to search for in PATH.
std::string daemon_program();

std::vector<ModelInfo> read_models();

/// Returns no names, instead of throwing, if ch45xd is not installed.
Strings model_names();

/// Probes the chips in the panel files. `options` are passed to ch45xd.
std::vector<Diagnosis> diagnose_chips(Strings options);

}  // namespace ch45x::client
