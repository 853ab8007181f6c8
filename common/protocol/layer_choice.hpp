#pragma once

#include "common/protocol/flag.hpp"

/// How the flags of a write choose its layer, and how such layers are named.
namespace ch45x {

enum class LayerChoice {
    Named,       ///< The one that `--layer` names.
    Message,     ///< A new passing message.
    Connection,  ///< The one that is tied to the caller's connection.
    Priority,    ///< The caller's layer for `--priority`.
    Base,
};

LayerChoice choose_layer(const Flags& flags);

/// Whether the content ends by `--for` or `--passes`.
bool has_lifetime(const Flags& flags);

/// Whether a `clear` with these flags empties several layers.
bool selects_several_layers(const Flags& flags);

/// Whether a write with these flags goes to a base layer, which has no owner.
bool selects_base_layer(const Flags& flags);

/// The parts of a generated name, as in `priority-5@left`. The suffix is empty for the whole panel.
std::string priority_layer_name(std::int32_t priority);
std::string field_suffix(const std::string& field);

}  // namespace ch45x
