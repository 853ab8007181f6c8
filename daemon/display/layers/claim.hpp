#pragma once

#include "display/layers/layer.hpp"

/// Decides which layer a caller may write. These functions do not change any layer.
namespace ch45x::display {

/// Permission to write a layer. All checks have passed.
struct Claim {
    std::optional<LayerId> layer{};  ///< Empty if a new layer must be created.
    std::vector<LayerId> evicted{};  ///< The layers to remove first.
};

/// Returns the base layer of a field, or of the whole panel if `field` is empty.
std::optional<LayerId> find_base_layer(const LayerMap& layers, const std::string& field);

/// Only a layer's owner and root may write it. A layer that is empty, untied and not reserved is unused, and
/// another user may take its name. A user who is at the limit loses their oldest layer that is unused, is
/// tied by name but empty, or is a passing message that can never show again.
Claim claim(const LayerMap& layers, const LayerOptions& options, const Caller& caller, Instant now);

/// Throws unless the layer still exists and the caller may write it.
Claim claim(const LayerMap& layers, LayerId id, const Caller& caller);

}  // namespace ch45x::display
