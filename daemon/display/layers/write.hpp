#pragma once

#include "display/content/content.hpp"
#include "display/layers/layer.hpp"

namespace ch45x::display {

struct Clear {};

/// What a write does to its layer.
using Change = std::variant<Content, SetDigit, Clear>;

/// An open layer, or the options with which to find or create one.
using Target = std::variant<LayerId, LayerOptions>;

struct Write {
    Change change;
    Target target = base_layer;
    bool awaited = false;  ///< The caller waits until the content ends.
};

/// The layers that `clear --messages` or `clear --all` empties, of those that the caller may change.
struct Selection {
    bool only_messages = false;
    bool only_own_connection = false;
    std::string field{};  ///< If it is not empty, only the content in this field.
};

/// Parses a value, and makes all the checks that do not need the panel's geometry.
Change parse_change(ContentKind kind, const RawValue& value, const Flags& flags);

/// Reads the flags that choose a layer and its lifetime, and removes all of them but --passes.
LayerOptions take_layer_options(Flags& flags, const Caller& caller);

/// Like `parse_change`, but also reads the layer options from the flags.
Write parse_write(ContentKind kind, const RawValue& value, Flags flags, const Caller& caller);

/// Returns nullopt if the flags name a single layer.
std::optional<Selection> parse_selection(const Flags& flags);

/// Returns the identity for the arguments of `OpenLayer` and `UseLayer`.
Identity identity_to_open(const std::string& name, bool tied, const Caller& caller);

}  // namespace ch45x::display
