#pragma once

#include "config/panel.hpp"

namespace ch45x::config {

inline constexpr const char* default_folder = "/etc/ch45x";

struct Remarks {
    Strings problems;                           ///< One for each file that makes no panel.
    std::map<std::string, std::string> broken;  ///< The same, by the name that the panel would have had.
    Strings notes;  ///< Files that were passed over, though they do not look like back-ups.
};

struct Loaded {
    std::vector<Panel> panels;
    Remarks remarks;
};

/// Reads one panel file, or those of a folder in the order of their names. A broken file, or one that
/// clashes with an earlier one, does not stop the others. Only the default folder may be missing.
Loaded load(const std::string& path);

}  // namespace ch45x::config
