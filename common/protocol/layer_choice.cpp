#include "common/protocol/layer_choice.hpp"

#include "common/protocol/flags.hpp"
#include "common/protocol/special_names.hpp"

namespace ch45x {

LayerChoice choose_layer(const Flags& flags) {
    if (flags.has(flag::layer)) {
        return LayerChoice::Named;
    }
    if (flags.has(flag::queue) || (has_lifetime(flags) && !flags.has(flag::tied))) {
        return LayerChoice::Message;
    }
    if (flags.has(flag::tied) || flags.has(flag::own)) {
        return LayerChoice::Connection;
    }
    return flags.has(flag::priority) ? LayerChoice::Priority : LayerChoice::Base;
}

bool has_lifetime(const Flags& flags) {
    return flags.has(flag::lifetime) || flags.has(flag::passes);
}

bool selects_several_layers(const Flags& flags) {
    return flags.has(flag::messages) || flags.has(flag::all);
}

bool selects_base_layer(const Flags& flags) {
    return flags.has(flag::layer)
               ? flags[flag::layer] == base_layer_name && !flags.has(flag::own)
               : choose_layer(flags) == LayerChoice::Base && !selects_several_layers(flags);
}

std::string priority_layer_name(std::int32_t priority) {
    return fmt::format("priority-{}", priority);
}

std::string field_suffix(const std::string& field) {
    return field.empty() ? "" : "@" + field;
}

}  // namespace ch45x
