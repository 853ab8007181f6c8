#include "display/layers/claim.hpp"

#include <algorithm>

#include "common/limits.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::display {
namespace {

bool is_unused(const Layer& layer, Instant now) {
    return !layer.drawing && layer.ties.empty() && now >= layer.reserved_until;
}

// Such a layer is safe to evict: its client uses it by name, so the next write creates it again.
bool is_tied_but_empty(const Layer& layer) {
    return !layer.drawing && !layer.opened;
}

// Returns true if this passing message is covered by another of its owner's that lasts at least as long.
bool is_hidden_until_expiry(const Layer& layer, const LayerMap& layers) {
    return layer.passing && layer.may_show() && std::ranges::any_of(layers, [&](const auto& entry) {
               const Layer& other = entry.second;
               return other.passing && other.may_show() && other.owner == layer.owner &&
                      (other.field.empty() || other.field == layer.field) && other.rank > layer.rank &&
                      other.expires >= layer.expires;
           });
}

void check_owner(const Layer& layer, std::uint32_t user) {
    if (user != layer.owner && user != root_user) {
        throw Error(Cause::AccessDenied,
                    "access denied: the layer {} belongs to user {}; choose another name", quote(layer.name),
                    layer.owner);
    }
}

// Returns the layers to remove before `user` can have one more. Throws if the user is at the limit and none
// can be removed.
std::vector<LayerId> layers_to_evict(std::uint32_t user, const LayerMap& layers, Instant now) {
    std::vector<LayerId> owned;
    for (const auto& [id, layer] : layers) {
        if (id != echo_layer && !layer.is_base() && layer.owner == user) {
            owned.push_back(id);
        }
    }
    if (owned.size() < limits::layers_per_user) {
        return {};
    }
    for (const LayerId id : owned) {
        const Layer& layer = layers.at(id);
        if (is_unused(layer, now) || is_tied_but_empty(layer) || is_hidden_until_expiry(layer, layers)) {
            return {id};
        }
    }
    throw Error(Cause::LimitExceeded, "one user can have {} layers on a panel; clear some, or use one again",
                limits::layers_per_user);
}

}  // namespace

std::optional<LayerId> find_base_layer(const LayerMap& layers, const std::string& field) {
    const auto found = std::ranges::find_if(
        layers, [&](const auto& entry) { return entry.second.is_base() && entry.second.field == field; });
    return found != layers.end() ? std::optional(found->first) : std::nullopt;
}

Claim claim(const LayerMap& layers, const LayerOptions& options, const Caller& caller, Instant now) {
    const bool is_temporary = options.expires() || options.tied;
    if (options.queued && !(options.name.empty() && options.expires())) {
        throw Error(Cause::InvalidArgument,
                    "only a passing message can queue; give it --for or --passes, and no --layer");
    }
    if (options.turn && (options.name.empty() || options.name == base_name)) {
        throw Error(Cause::InvalidArgument,
                    "only a layer of its own can take turns; give it --layer NAME, or tie it");
    }
    if (options.name == base_name) {
        if (options.priority.value_or(0) != 0 || is_temporary) {
            throw Error(Cause::InvalidArgument,
                        "the layer \"base\" has priority 0 and no end; choose another name");
        }
        return {find_base_layer(layers, options.field)};
    }
    if (options.name.empty()) {
        if (!is_temporary) {
            throw Error(Cause::InvalidArgument,
                        "this layer would never go; give it a name or a lifetime, or tie it");
        }
        return {std::nullopt, layers_to_evict(caller.user, layers, now)};
    }

    const std::uint32_t user = caller.user;
    const auto existing =
        std::ranges::find_if(layers, [&](const auto& entry) { return entry.second.name == options.name; });
    if (existing != layers.end() && (existing->second.owner == user || !is_unused(existing->second, now))) {
        check_owner(existing->second, user);
        return {existing->first};
    }
    Claim new_claim{std::nullopt, layers_to_evict(user, layers, now)};
    if (existing != layers.end()) {
        new_claim.evicted.push_back(existing->first);
    }
    return new_claim;
}

Claim claim(const LayerMap& layers, LayerId id, const Caller& caller) {
    if (!layers.contains(id)) {
        throw Error(Cause::InvalidArgument, "this layer has gone; open it again");
    }
    if (!layers.at(id).is_base()) {
        check_owner(layers.at(id), caller.user);
    }
    return {id};
}

}  // namespace ch45x::display
