#pragma once

#include "display/layers/layer.hpp"

/// Decides the order of layers: which one is above another, and which queued message waits for another.
namespace ch45x::display {

/// Returns the layers that have content, highest first, followed by the queued ones.
///
/// The rank gives the order, with one exception. A prompt's echo is above everything but the passing messages
/// that outrank it, and the echo gets a new rank with each key.
LayerList stacking_order(const LayerMap& layers);

/// Returns true while a queued message must wait. It waits only for the messages that were written before it,
/// share a position with it, and have at least its priority. So later writes cannot delay it.
bool must_wait(const Entry& queued, const LayerMap& layers);

}  // namespace ch45x::display
