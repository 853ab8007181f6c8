#pragma once

#include "display/layers/write.hpp"

/// Decides which layers a caller may write. These functions do not change any layer.
namespace ch45x::display {

/// Permission to write a layer. All checks have passed.
struct Claim {
    std::optional<LayerId> layer{};  ///< Empty if a new layer must be created.
    std::vector<LayerId> evicted{};  ///< The layers to remove first.
};

/// `Clear` also stands for pausing and resuming, which need content too.
enum class Purpose { Write, Clear };

std::optional<LayerId> find_layer(const LayerMap& layers, const Identity& identity);

/// Only a layer's owner and root may write it. A name means the caller's own layer that `status` prints under
/// it, then for root anyone's, and otherwise the `NamedLayer`.
///
/// A layer that is empty, untied and not reserved is unused, and another user may take its name. A user who
/// is at the limit loses their oldest layer that is unused, is tied by name but empty, or is a passing
/// message that can never show again and that nobody waits for.
Claim claim(const LayerMap& layers, const LayerOptions& options, const Caller& caller, Purpose purpose,
            Instant now);

/// Throws unless the layer still exists and the caller may write it.
Claim claim(const LayerMap& layers, LayerId id, const Caller& caller);

/// Returns true if the layer is in the selection, and the caller may clear it. That is never so for the echo.
bool is_selected(const Layer& layer, const Selection& selection, const Caller& caller);

}  // namespace ch45x::display
