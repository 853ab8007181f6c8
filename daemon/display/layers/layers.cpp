#include "display/layers/layers.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"

namespace ch45x::display {
namespace {

constexpr std::int32_t default_named_priority = 1;

// How long a newly opened layer stays reserved for its first write.
constexpr auto first_write_timeout = 5s;

// Moves content to another geometry. Throws if it cannot be shown there.
Drawing adapt_drawing(const Geometry& geometry, const Content& content, Instant began) {
    Content restricted = restrict_to(geometry, content);
    check(restricted, geometry);
    return {std::move(restricted), geometry, began};
}

bool share_positions(const Layer& a, const Layer& b) {
    return a.field.empty() || b.field.empty() || a.field == b.field;
}

}  // namespace

Layers::Layers(const Geometry& geometry) : compositor_(geometry) {
    layers_[base_layer] = {.name = base_name};
    layers_[echo_layer] = {.name = "", .priority = top_priority};
    set_geometry(geometry);
}

LayerId Layers::open(const LayerOptions& options, const Caller& caller, Instant now) {
    if (!options.name.empty()) {
        check_name("a layer", options.name);
    }
    const LayerId id = acquire(claim(layers_, options, caller, now), options, caller);
    Layer& layer = layers_.at(id);
    layer.opened = true;
    layer.lifetime = options.lifetime;
    layer.reserved_until = now + first_write_timeout;
    if (layer.passing) {
        layer.expires = layer.reserved_until + options.lifetime;
    }
    return id;
}

LayerId Layers::write(Write write, const Caller& caller, Moment now) {
    const auto* options = std::get_if<LayerOptions>(&write.target);
    const Claim claimed = options != nullptr ? claim(layers_, *options, caller, now.steady)
                                             : claim(layers_, std::get<LayerId>(write.target), caller);
    std::string field;
    if (options != nullptr) {
        field = options->field;
    } else if (const Layer& open = layers_.at(*claimed.layer); open.is_base()) {
        field = open.field;
    }
    std::optional<Drawing> drawing = make_drawing(std::move(write.change), claimed, field, now);

    // All checks have passed. Nothing below may throw.
    const LayerId id = options != nullptr ? acquire(claimed, *options, caller) : *claimed.layer;
    Layer& layer = layers_.at(id);
    std::chrono::milliseconds lifetime = options != nullptr ? options->lifetime : layer.lifetime;
    if (const auto passes = drawing ? drawing->duration_of_passes(now) : std::nullopt) {
        lifetime = lifetime == 0ms ? *passes : std::min(lifetime, *passes);
    }
    if (!drawing || (options != nullptr && options->turn)) {
        layer.turn = drawing ? options->turn : std::nullopt;
    }
    changes_ += set_drawing(layer, std::move(drawing)) ? 1 : 0;
    layer.field = field;
    layer.reserved_until = {};
    if (options != nullptr && options->queued) {
        layer.queued_for = lifetime;
        advance_queue(now.steady);
    } else {
        layer.expires = lifetime == 0ms ? std::nullopt : std::optional(now.steady + lifetime);
    }
    return id;
}

std::optional<Drawing> Layers::make_drawing(Change change, const Claim& claim, const std::string& field,
                                            Moment now) const {
    const Geometry& geometry = compositor_.geometry(field);
    if (auto* content = std::get_if<Content>(&change)) {
        check(*content, geometry);
        return Drawing(std::move(*content), geometry, now.steady);
    }
    if (const auto* digit = std::get_if<SetDigit>(&change)) {
        const Layer* layer = claim.layer ? &layers_.at(*claim.layer) : nullptr;
        const bool has_content = layer != nullptr && layer->drawing && layer->field == field;
        return Drawing(
            digit->applied_to(
                has_content ? layer->drawing->at(now).frame : Frame{Bytes(geometry.positions())}, geometry),
            geometry, now.steady);
    }
    return std::nullopt;
}

// Returns true if the content changed.
bool Layers::set_drawing(Layer& layer, std::optional<Drawing> drawing) {
    const bool same = drawing && layer.drawing ? drawing->continue_from(std::move(*layer.drawing))
                                               : !drawing && !layer.drawing;
    layer.drawing = std::move(drawing);
    layer.serial = ++writes_;
    layer.rank = {layer.priority, layer.serial};
    return !same;
}

LayerId Layers::acquire(const Claim& claim, const LayerOptions& options, const Caller& caller) {
    for (const LayerId id : claim.evicted) {
        layers_.erase(id);
    }
    if (!claim.layer) {
        layers_[++last_id_] = {.name = options.name,
                               .owner = caller.user,
                               .passing = options.name.empty() && (options.queued || !options.tied),
                               .priority = options.name.empty() ? top_priority : default_named_priority};
    }
    const LayerId id = claim.layer.value_or(last_id_);
    Layer& layer = layers_.at(id);
    layer.priority = options.priority.value_or(layer.priority);
    if (options.tied) {
        layer.ties.insert(caller.connection);
    }
    return id;
}

void Layers::set_text(LayerId id, std::optional<std::string> text, std::uint32_t user, Instant now) {
    Layer& layer = layers_.at(id);
    layer.owner = user;
    set_drawing(layer, text ? std::optional(Drawing(Text{std::move(*text)}, compositor_.geometry(""), now))
                            : std::nullopt);
}

void Layers::set_idle(const std::optional<Idle>& idle, Instant now) {
    idle_.field = idle ? idle->field : "";
    idle_.drawing =
        idle ? std::optional(Drawing(idle->content, compositor_.geometry(idle->field), now)) : std::nullopt;
}

std::vector<BaseContent> Layers::bases() const {
    std::vector<BaseContent> found;
    for (const Layer* layer : ranked()) {
        if (layer->is_base()) {
            found.insert(found.begin(), {layer->drawing->content(), layer->field, layer->drawing->began()});
        }
    }
    return found;
}

void Layers::restore(const std::vector<BaseContent>& bases) {
    std::vector<std::pair<LayerId, Drawing>> drawings;
    for (const BaseContent& base : bases) {
        if (const std::optional<LayerId> id = find_base_layer(layers_, base.field)) {
            drawings.emplace_back(*id,
                                  adapt_drawing(compositor_.geometry(base.field), base.content, base.began));
        }
    }
    for (auto& [id, drawing] : drawings) {
        set_drawing(layers_.at(id), std::move(drawing));
    }
}

bool Layers::remove_client(const std::string& connection) {
    const std::size_t before = layers_.size();
    for (auto entry = layers_.begin(); entry != layers_.end();) {
        std::set<std::string>& ties = entry->second.ties;
        entry = ties.erase(connection) > 0 && ties.empty() ? layers_.erase(entry) : std::next(entry);
    }
    return layers_.size() < before;
}

Strings Layers::set_geometry(const Geometry& geometry) {
    Compositor compositor(geometry);
    Strings errors;
    for (auto& [id, layer] : layers_) {
        try {
            if (layer.drawing) {
                layer.drawing = adapt_drawing(compositor.geometry(layer.field), layer.drawing->content(),
                                              layer.drawing->began());
            }
        } catch (const Error& error) {
            layer.drawing.reset();
            errors.emplace_back(error.what());
        }
    }
    idle_.drawing.reset();
    compositor_ = std::move(compositor);
    std::erase_if(layers_, [&](const auto& entry) {
        const Layer& layer = entry.second;
        return layer.is_base() ? !compositor_.has(layer.field) : layer.queued_for && !layer.drawing;
    });
    for (const auto& [name, span] : geometry.fields) {
        if (!find_base_layer(layers_, name)) {
            layers_[++last_id_] = {.name = base_name, .field = name};
        }
    }
    return errors;
}

bool Layers::expire(Instant now) {
    bool any_expired = false;
    for (auto entry = layers_.begin(); entry != layers_.end();) {
        Layer& layer = entry->second;
        const bool expired = layer.expires && *layer.expires <= now;
        if (expired) {
            any_expired = true;
            layer.drawing.reset();
            layer.expires.reset();
        }
        entry = expired && layer.passing ? layers_.erase(entry) : std::next(entry);
    }
    advance_queue(now);
    return any_expired;
}

// Ids increase, so the map's order is also the order of the queue.
void Layers::advance_queue(Instant now) {
    for (auto& entry : layers_) {
        Layer& layer = entry.second;
        const auto is_ahead = [&](const auto& other) {
            return other.second.passing && other.second.drawing &&
                   (other.first < entry.first || other.second.may_show()) &&
                   share_positions(layer, other.second);
        };
        if (layer.queued_for && std::ranges::none_of(layers_, is_ahead)) {
            layer.expires = now + *std::exchange(layer.queued_for, std::nullopt);
            layer.drawing = Drawing(layer.drawing->content(), compositor_.geometry(layer.field), now);
            layer.rank = {layer.priority, ++writes_};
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

void Layers::advance_turns(Instant now, bool lit) {
    turn_scheduler_.advance(layers_,
                            lit ? compositor_.top_layers(layers_, idle_) : std::vector<const Layer*>(), now);
}

std::vector<const Layer*> Layers::showing() const {
    std::vector<const Layer*> found = compositor_.top_layers(layers_, idle_);
    for (const Layer*& layer : found) {
        layer = &turn_scheduler_.layer_to_show(*layer, layers_);
    }
    return found;
}

std::vector<const Layer*> Layers::ranked() const {
    std::vector<const Layer*> found;
    for (const auto& [id, layer] : layers_) {
        if (layer.drawing) {
            found.push_back(&layer);
        }
    }
    std::ranges::stable_sort(found, [](const Layer* a, const Layer* b) {
        return a->may_show() && (!b->may_show() || a->rank > b->rank);
    });
    return found;
}

}  // namespace ch45x::display
