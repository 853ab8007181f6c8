#pragma once

#include "display/content/content.hpp"
#include "display/layers/layer.hpp"

namespace ch45x::display {

struct Clear {};

/// What a write does to its layer.
using Change = std::variant<Content, SetDigit, Clear>;

/// A layer that is open, or the terms on which to find or make one.
using Target = std::variant<LayerId, LayerOptions>;

struct Write {
    Change change;
    Target target = base_layer;
    bool awaited = false;  ///< Its caller wants to hear of its end.
};

/// Makes every check that needs no panel.
Change parse_change(ContentKind kind, const RawValue& value, const Flags& flags);

/// The same, with the layer that the flags ask for.
Write parse_write(ContentKind kind, const RawValue& value, Flags flags, const Caller& caller);

}  // namespace ch45x::display
