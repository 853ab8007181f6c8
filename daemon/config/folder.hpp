#pragma once

#include "common/build_config.hpp"
#include "config/panel.hpp"

namespace ch45x::config {

struct Diagnostics {
    Strings problems;                           ///< One for each file that makes no panel.
    std::map<std::string, std::string> broken;  ///< The same, by the name that the panel would have had.
    Strings notes;  ///< Files that were passed over, though they do not look like back-ups.
};

struct LoadResult {
    std::vector<Panel> panels;
    Diagnostics diagnostics;
};

/// Reads one panel file, or those of a folder in the order of their names. A broken file, or one that
/// clashes with an earlier one, does not stop the others. Only the default folder may be missing.
LoadResult load(const std::string& path);

}  // namespace ch45x::config
