#include "display/layers/claim.hpp"

#include <algorithm>
#include <tuple>

#include "common/limits.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::display {
namespace {

bool has_owner(const Layer& layer) {
    return !layer.is<BaseLayer>() && !layer.is<Echo>();
}

bool may_change(const Layer& layer, std::uint32_t user) {
    return user == layer.owner || user == root_user;
}

bool is_unused(const Layer& layer, Instant now) {
    return !layer.entry && layer.ties.empty() && (!layer.opened || now >= layer.opened->reserved_until);
}

// Such a layer is safe to evict: its client uses it by name, so the next write creates it again.
bool is_tied_but_empty(const Layer& layer) {
    return !layer.entry && !layer.opened;
}

// Returns true if this passing message is covered by another of its owner's that lasts at least as long.
bool is_hidden_until_expiry(const Layer& layer, const LayerMap& layers) {
    const auto is_running = [](const Layer& each) { return each.is<PassingMessage>() && each.is_active(); };
    return is_running(layer) && std::ranges::any_of(layers, [&](const auto& item) {
               const Layer& other = item.second;
               return is_running(other) && other.owner == layer.owner &&
                      (other.entry->field.empty() || other.entry->field == layer.entry->field) &&
                      other.entry->rank > layer.entry->rank && other.expires >= layer.expires;
           });
}

void check_owner(const Layer& layer, std::uint32_t user) {
    if (!may_change(layer, user)) {
        throw Error(Cause::AccessDenied,
                    "access denied: the layer {} belongs to user {}; choose another name",
                    quote(printed_name(layer.identity)), layer.owner);
    }
}

// Returns the layers to remove before `user` can have one more. Throws if the user is at the limit and none
// can be removed.
std::vector<LayerId> layers_to_evict(std::uint32_t user, const LayerMap& layers, Instant now) {
    std::vector<LayerId> owned;
    for (const auto& [id, layer] : layers) {
        if (has_owner(layer) && layer.owner == user) {
            owned.push_back(id);
        }
    }
    if (owned.size() < limits::layers_per_user) {
        return {};
    }
    for (const LayerId id : owned) {
        const Layer& layer = layers.at(id);
        if (is_unused(layer, now) || is_tied_but_empty(layer) ||
            (is_hidden_until_expiry(layer, layers) && !layer.entry->waiter)) {
            return {id};
        }
    }
    throw Error(Cause::LimitExceeded,
                "one user can have at most {} layers on a panel; reuse one, or clear some, for example with "
                "`ch45xctl clear --messages`",
                limits::layers_per_user);
}

// Several layers can have the same printed name. A write prefers the user's own, so that it does not go to a
// layer that another user can rewrite. A clear prefers one with content, so that root can reach each in turn.
std::optional<LayerId> find_by_printed_name(const LayerMap& layers, const std::string& name,
                                            std::uint32_t user, Purpose purpose, Instant now) {
    const auto preference = [&](const Layer& layer) {
        return std::tuple(purpose == Purpose::Clear && layer.entry, layer.owner == user,
                          layer.entry ? std::optional(layer.entry->rank) : std::nullopt);
    };
    std::optional<LayerId> best;
    for (const auto& [id, layer] : layers) {
        const bool is_candidate = layer.owner == user || (user == root_user && !is_unused(layer, now));
        if (is_candidate && printed_name(layer.identity) == name &&
            (!best || preference(layer) > preference(layers.at(*best)))) {
            best = id;
        }
    }
    return best;
}

Claim claim_by_name(const LayerMap& layers, const NamedLayer& named, std::uint32_t user, Purpose purpose,
                    Instant now) {
    if (const std::optional<LayerId> id = find_by_printed_name(layers, named.name, user, purpose, now)) {
        return {id};
    }
    const std::optional<LayerId> taken = find_layer(layers, named);
    if (taken && !is_unused(layers.at(*taken), now)) {
        check_owner(layers.at(*taken), user);
    }
    Claim new_claim{std::nullopt, layers_to_evict(user, layers, now)};
    if (taken) {
        new_claim.evicted.push_back(*taken);
    }
    return new_claim;
}

// If the user has chosen the layer's printed name before the layer existed, both still mean one layer.
std::optional<LayerId> find_priority_layer(const LayerMap& layers, const PriorityLayer& wanted) {
    if (const std::optional<LayerId> id = find_layer(layers, wanted)) {
        return id;
    }
    const std::optional<LayerId> named = find_layer(layers, NamedLayer{printed_name(wanted)});
    return named && layers.at(*named).owner == wanted.user ? named : std::nullopt;
}

void check_options(const LayerOptions& options) {
    const bool is_message = std::holds_alternative<PassingMessage>(options.identity);
    const bool is_base = std::holds_alternative<BaseLayer>(options.identity);
    if (options.queued && !(is_message && options.expires())) {
        throw Error(Cause::InvalidArgument,
                    "only a passing message can be queued; use --for or --passes, without --layer");
    }
    if (options.turn && (is_message || is_base)) {
        throw Error(Cause::InvalidArgument,
                    "the base layer and passing messages cannot take turns; add --layer NAME or --tied");
    }
    if (is_base && (options.priority.value_or(0) != 0 || options.expires() || options.tied)) {
        throw Error(Cause::InvalidArgument,
                    "the layer \"base\" always has priority 0, and cannot expire or be tied; choose another "
                    "layer name");
    }
    if (is_message && !options.expires()) {
        throw Error(Cause::InvalidArgument,
                    "this layer would never be removed; specify a name or a lifetime, or make it tied");
    }
}

}  // namespace

std::optional<LayerId> find_layer(const LayerMap& layers, const Identity& identity) {
    const auto found =
        std::ranges::find_if(layers, [&](const auto& item) { return item.second.identity == identity; });
    return found != layers.end() ? std::optional(found->first) : std::nullopt;
}

Claim claim(const LayerMap& layers, const LayerOptions& options, const Caller& caller, Purpose purpose,
            Instant now) {
    check_options(options);
    const Identity& identity = options.identity;
    if (const auto* named = std::get_if<NamedLayer>(&identity)) {
        return claim_by_name(layers, *named, caller.user, purpose, now);
    }
    std::optional<LayerId> existing;
    if (const auto* by_priority = std::get_if<PriorityLayer>(&identity)) {
        existing = find_priority_layer(layers, *by_priority);
    } else if (!printed_name(identity).empty()) {
        existing = find_layer(layers, identity);
    }
    return existing ? Claim{existing} : Claim{std::nullopt, layers_to_evict(caller.user, layers, now)};
}

Claim claim(const LayerMap& layers, LayerId id, const Caller& caller) {
    if (!layers.contains(id)) {
        throw Error(Cause::InvalidArgument, "this layer no longer exists; open it again");
    }
    if (has_owner(layers.at(id))) {
        check_owner(layers.at(id), caller.user);
    }
    return {id};
}

bool is_selected(const Layer& layer, const Selection& selection, const Caller& caller) {
    if (selection.only_messages && !layer.is<PassingMessage>()) {
        return false;
    }
    if (!selection.field.empty() && !(layer.entry && layer.entry->field == selection.field)) {
        return false;
    }
    if (selection.only_own_connection) {
        return layer.ties.contains(caller.connection);
    }
    return layer.is<BaseLayer>() || (has_owner(layer) && may_change(layer, caller.user));
}

}  // namespace ch45x::display
