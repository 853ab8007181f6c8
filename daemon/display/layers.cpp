#include "display/layers.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "common/limits.hpp"
#include "common/utf8.hpp"

namespace ch45x::display {
namespace {

constexpr std::uint32_t root = 0;
constexpr std::int32_t default_priority = 1;

// A client has this long for its first write before anyone may take the layer from it.
constexpr auto first_write_grace = 5s;

bool is_spare(const Layer& layer, Instant now) {
    return !layer.rendering && !layer.terms.tied &&
           (layer.written != 0 || now - layer.opened > first_write_grace);
}

bool is_above(const Layer& a, const Layer& b) {
    return std::pair(a.priority, a.written) > std::pair(b.priority, b.written);
}

Error not_yours(const Layer& layer) {
    return {Cause::AccessDenied, "access denied: the layer {} belongs to user {}; choose another name",
            quote(layer.terms.name), layer.terms.owner};
}

}  // namespace

Layers::Layers(std::function<void(LayerId)> on_removed) : on_removed_(std::move(on_removed)) {
    layers_[base_layer].terms = {.name = "base", .priority = 0};
}

LayerId Layers::open(LayerTerms terms, Instant now) {
    const bool named = !terms.name.empty();
    if (named) {
        check_name("a layer", terms.name);
    } else if (terms.lifetime == 0ms && !terms.tied) {
        throw Error(Cause::InvalidArgument,
                    "this layer would never go; give it a name or a lifetime, or tie it");
    }
    auto found = std::ranges::find_if(
        layers_, [&](const auto& l) { return named && l.second.terms.name == terms.name; });
    if (found != layers_.end() && found->first == base_layer) {
        if (terms.priority.value_or(0) != 0 || terms.lifetime != 0ms || terms.tied) {
            throw Error(Cause::InvalidArgument,
                        "the layer \"base\" has priority 0 and no end; choose another name");
        }
        return base_layer;
    }
    if (found != layers_.end() && found->second.terms.owner != terms.owner) {
        if (is_spare(found->second, now)) {
            close(std::exchange(found, layers_.end())->first);
        } else if (terms.owner != root) {
            throw not_yours(found->second);
        }
    }
    if (found != layers_.end()) {
        LayerTerms& old = found->second.terms;
        old.priority = terms.priority ? terms.priority : old.priority;
        old.lifetime = terms.lifetime;
        old.tied = old.tied || terms.tied;
        return found->first;
    }

    make_room(terms.owner, now);
    terms.priority = terms.priority.value_or(named ? default_priority : top_priority);
    Layer& layer = layers_[++last_id_];
    layer.opened = now;
    if (!named && !terms.tied) {
        layer.expires = now + terms.lifetime + first_write_grace;
    }
    layer.terms = std::move(terms);
    return last_id_;
}

// A passing message under another of the same user's that outlasts it will never be seen again.
bool Layers::is_buried(const Layer& layer) const {
    return layer.terms.name.empty() && !layer.terms.tied && layer.rendering &&
           std::ranges::any_of(layers_, [&](const auto& entry) {
               const Layer& other = entry.second;
               return other.rendering && other.terms.name.empty() && other.terms.owner == layer.terms.owner &&
                      is_above(other, layer) && other.expires >= layer.expires;
           });
}

void Layers::make_room(std::uint32_t owner, Instant now) {
    const auto full = [&] {
        return std::count_if(std::next(layers_.begin()), layers_.end(), [&](const auto& entry) {
                   return entry.second.terms.owner == owner;
               }) >= static_cast<std::ptrdiff_t>(limits::layers_per_user);
    };
    if (full()) {
        remove_if(
            [&](const Layer& l) { return l.terms.owner == owner && (is_spare(l, now) || is_buried(l)); });
    }
    if (full()) {
        throw Error(Cause::LimitExceeded,
                    "one user can have {} layers on a panel; clear some, or use one again",
                    limits::layers_per_user);
    }
}

void Layers::remove_if(const std::function<bool(const Layer&)>& goes) {
    for (auto entry = std::next(layers_.begin()); entry != layers_.end();) {
        const auto current = entry++;
        if (goes(current->second)) {
            close(current->first);
        }
    }
}

void Layers::close(LayerId id) {
    if (id != base_layer && layers_.erase(id) > 0) {
        on_removed_(id);
    }
}

void Layers::check_access(LayerId id, std::uint32_t user) const {
    const auto found = layers_.find(id);
    if (found == layers_.end()) {
        throw Error(Cause::InvalidArgument, "this layer has gone; open it again");
    }
    if (id != base_layer && user != root && user != found->second.terms.owner) {
        throw not_yours(found->second);
    }
}

void Layers::write(LayerId id, Rendering rendering, Instant now) {
    Layer& layer = layers_.at(id);
    // A script that sends the same text every second should still see it scroll.
    if (!layer.rendering || layer.rendering->content() != rendering.content()) {
        layer.rendering = std::move(rendering);
    }
    layer.priority = layer.terms.priority.value_or(0);
    layer.expires = layer.terms.lifetime == 0ms ? std::nullopt : std::optional(now + layer.terms.lifetime);
    layer.written = ++writes_;
}

void Layers::clear(LayerId id) {
    Layer& layer = layers_.at(id);
    layer.rendering.reset();
    layer.written = ++writes_;
    if (!layer.terms.name.empty()) {
        layer.expires.reset();
    }
}

void Layers::redo(const std::function<std::optional<Rendering>(const Content&)>& redo) {
    for (auto& [id, layer] : layers_) {
        if (layer.rendering) {
            layer.rendering = redo(layer.rendering->content());
        }
    }
}

void Layers::expire(Instant now) {
    const auto is_over = [&](const Layer& layer) { return layer.expires && *layer.expires <= now; };
    remove_if([&](const Layer& l) { return is_over(l) && l.terms.name.empty() && !l.terms.tied; });
    for (auto& [id, layer] : layers_) {
        if (is_over(layer)) {
            layer.rendering.reset();
            layer.expires.reset();
        }
    }
}

std::optional<Instant> Layers::next_expiry() const {
    std::optional<Instant> next;
    for (const auto& [id, layer] : layers_) {
        next = earlier(next, layer.expires);
    }
    return next;
}

Rendering* Layers::top() {
    Layer* best = nullptr;
    for (auto& [id, layer] : layers_) {
        if (layer.rendering && (best == nullptr || is_above(layer, *best))) {
            best = &layer;
        }
    }
    return best != nullptr ? &*best->rendering : nullptr;
}

std::vector<const Layer*> Layers::ranked() const {
    std::vector<const Layer*> found;
    for (const auto& [id, layer] : layers_) {
        if (layer.rendering) {
            found.push_back(&layer);
        }
    }
    std::ranges::sort(found, [](const Layer* a, const Layer* b) { return is_above(*a, *b); });
    return found;
}

}  // namespace ch45x::display
