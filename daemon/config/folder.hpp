#pragma once

#include "config/panel.hpp"

namespace ch45x::config {

inline constexpr const char* default_folder = "/etc/ch45x";

struct Loaded {
    std::vector<Panel> panels;
    Strings problems;  ///< One for each file that makes no panel.
    Strings notes;     ///< Files that were passed over, though they do not look like back-ups.
};

/// Reads one panel file, or those of a folder in the order of their names. A broken file, or one that
/// clashes with an earlier one, does not stop the others. Only the default folder may be missing.
Loaded load(const std::string& path);

}  // namespace ch45x::config
