#pragma once

#include "common/text/strings.hpp"

namespace ch45x::client {

/// Maps a key of the computer's keyboard to a key of a simulated panel.
struct KeyBinding {
    std::string typed;
    std::string label;
    std::string key;
};

/// Binds each panel key to the matching keyboard key, such as Enter for `ok`, or else to a free letter.
std::vector<KeyBinding> bind_keys(const Strings& keys);

/// Returns text like "[Enter] ok  [a] alarm  [0] [1]", wrapped to `columns`.
Strings format_legend(const std::vector<KeyBinding>& bindings, unsigned columns);

}  // namespace ch45x::client
