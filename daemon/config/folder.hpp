#pragma once

#include "common/build_config.hpp"
#include "config/panel.hpp"

namespace ch45x::config {

struct Diagnostics {
    Strings problems;                           ///< One error for each file that failed to load.
    std::map<std::string, std::string> broken;  ///< The same errors, keyed by panel name.
    Strings notes;  ///< Warnings, such as for an ignored file that does not look like a backup.
};

struct LoadResult {
    std::vector<Panel> panels;
    Diagnostics diagnostics;
};

/// Where the panels come from, and what the command line changes about them.
struct Location {
    std::string path;        ///< A panel file, or a folder of them.
    std::string name{};      ///< If `path` is one file, this replaces the panel's name unless it is empty.
    bool use_uinput = true;  ///< If false, the `input` setting of each key is ignored.
};

/// Loads one panel file, or all those in a folder in name order. A file that is broken, or conflicts with an
/// earlier one, does not stop the others. Only the default folder may be missing.
LoadResult load(const Location& location);

}  // namespace ch45x::config
