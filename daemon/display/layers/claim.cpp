#include "display/layers/claim.hpp"

#include "common/limits.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::display {
namespace {

bool is_spare(const Layer& layer, Instant now) {
    return !layer.drawing && layer.ties.empty() && now >= layer.reserved_until;
}

// Whoever tied it by name makes it again with the next write.
bool is_tied_but_empty(const Layer& layer) {
    return !layer.drawing && !layer.opened;
}

// It is under another of its owner's passing messages, which lasts as long.
bool is_buried(const Layer& layer, const LayerMap& layers) {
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

// The layers that must go before `user` can have one more.
std::vector<LayerId> room_for(std::uint32_t user, const LayerMap& layers, Instant now) {
    std::vector<LayerId> own;
    for (const auto& [id, layer] : layers) {
        if (id != echo_layer && !layer.is_base() && layer.owner == user) {
            own.push_back(id);
        }
    }
    if (own.size() < limits::layers_per_user) {
        return {};
    }
    for (const LayerId id : own) {
        const Layer& layer = layers.at(id);
        if (is_spare(layer, now) || is_tied_but_empty(layer) || is_buried(layer, layers)) {
            return {id};
        }
    }
    throw Error(Cause::LimitExceeded, "one user can have {} layers on a panel; clear some, or use one again",
                limits::layers_per_user);
}

}  // namespace

std::optional<LayerId> base_of(const LayerMap& layers, const std::string& field) {
    const auto found = std::ranges::find_if(
        layers, [&](const auto& entry) { return entry.second.is_base() && entry.second.field == field; });
    return found != layers.end() ? std::optional(found->first) : std::nullopt;
}

Claim claim(const LayerMap& layers, const LayerOptions& terms, const Caller& caller, Instant now) {
    const bool ends = terms.expires() || terms.tied;
    if (terms.queued && !(terms.name.empty() && terms.expires())) {
        throw Error(Cause::InvalidArgument,
                    "only a passing message can queue; give it --for or --passes, and no --layer");
    }
    if (terms.turn && (terms.name.empty() || terms.name == base_name)) {
        throw Error(Cause::InvalidArgument,
                    "only a layer of its own can take turns; give it --layer NAME, or tie it");
    }
    if (terms.name == base_name) {
        if (terms.priority.value_or(0) != 0 || ends) {
            throw Error(Cause::InvalidArgument,
                        "the layer \"base\" has priority 0 and no end; choose another name");
        }
        return {base_of(layers, terms.field)};
    }
    if (terms.name.empty()) {
        if (!ends) {
            throw Error(Cause::InvalidArgument,
                        "this layer would never go; give it a name or a lifetime, or tie it");
        }
        return {std::nullopt, room_for(caller.user, layers, now)};
    }

    const std::uint32_t user = caller.user;
    const auto held =
        std::ranges::find_if(layers, [&](const auto& entry) { return entry.second.name == terms.name; });
    if (held != layers.end() && (held->second.owner == user || !is_spare(held->second, now))) {
        check_owner(held->second, user);
        return {held->first};
    }
    Claim fresh{std::nullopt, room_for(user, layers, now)};
    if (held != layers.end()) {
        fresh.displaced.push_back(held->first);
    }
    return fresh;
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
