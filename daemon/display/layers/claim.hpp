#pragma once

#include "display/layers/layer.hpp"

/// Who may have which layer. Nothing here changes one.
namespace ch45x::display {

/// A right to a layer, for which every check has been made.
struct Claim {
    std::optional<LayerId> layer{};    ///< With none, a new one is to be made.
    std::vector<LayerId> displaced{};  ///< These go to make way for it.
};

/// The base layer of a field, or with no name of the panel.
std::optional<LayerId> base_of(const LayerMap& layers, const std::string& field);

/// A layer belongs to the user who made it, and to root. One that is empty, untied and not reserved is spare:
/// another user may take its name. A user who is at the limit gives up the oldest layer of theirs that is
/// spare, or that is a passing message which can never show again.
Claim claim(const LayerMap& layers, const LayerOptions& terms, const Caller& caller, Instant now);

/// Throws unless the layer is still there, and the caller may write it.
Claim claim(const LayerMap& layers, LayerId id, const Caller& caller);

}  // namespace ch45x::display
