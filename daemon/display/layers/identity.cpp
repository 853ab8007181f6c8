#include "display/layers/identity.hpp"

#include <fmt/core.h>

#include "common/protocol/caller.hpp"
#include "common/protocol/layer_choice.hpp"
#include "common/protocol/special_names.hpp"

namespace ch45x::display {

std::string printed_name(const Identity& identity) {
    if (const auto* named = std::get_if<NamedLayer>(&identity)) {
        return named->name;
    }
    if (const auto* own = std::get_if<ConnectionLayer>(&identity)) {
        return own->name;
    }
    if (const auto* layer = std::get_if<PriorityLayer>(&identity)) {
        return fmt::format("{}{}{}", priority_layer_name(layer->priority),
                           layer->user == root_user ? "" : fmt::format("-user-{}", layer->user),
                           field_suffix(layer->field));
    }
    return std::holds_alternative<BaseLayer>(identity) ? base_layer_name : "";
}

}  // namespace ch45x::display
