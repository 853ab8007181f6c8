#pragma once

#include "common/text/strings.hpp"

namespace ch45x::client {

/// A key of the computer's keyboard that presses one of a simulated panel.
struct Binding {
    std::string typed;
    std::string label;
    std::string key;
};

/// Keys get their namesakes where there are any, and otherwise the first letters that are free.
std::vector<Binding> bind_keys(const Strings& keys);

/// "Enter ok   a alarm   0 1 2", in lines that fit.
Strings legend_of(const std::vector<Binding>& bindings, unsigned columns);

}  // namespace ch45x::client
