#include "display/layers/layers.hpp"

#include "common/text/utf8.hpp"

namespace ch45x::display {
namespace {

constexpr std::int32_t named_priority = 1;

// What a client has between opening a layer and writing it.
constexpr auto time_for_a_first_write = 5s;

// Throws if the face cannot show what was written for another.
Drawing moved_to(const Geometry& geometry, const Content& content, Instant began) {
    Content cut = restrict_to(geometry, content);
    check(cut, geometry);
    return {std::move(cut), geometry, began};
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

LayerId Layers::open(const LayerOptions& terms, const Caller& caller, Instant now) {
    if (!terms.name.empty()) {
        check_name("a layer", terms.name);
    }
    const LayerId id = take(claim(layers_, terms, caller, now), terms, caller);
    Layer& layer = layers_.at(id);
    layer.opened = true;
    layer.lifetime = terms.lifetime;
    layer.reserved_until = now + time_for_a_first_write;
    if (layer.passing) {
        layer.expires = layer.reserved_until + terms.lifetime;
    }
    return id;
}

LayerId Layers::write(Write write, const Caller& caller, Moment now) {
    const auto* terms = std::get_if<LayerOptions>(&write.target);
    const Claim claimed = terms != nullptr ? claim(layers_, *terms, caller, now.steady)
                                           : claim(layers_, std::get<LayerId>(write.target), caller);
    std::string field;
    if (terms != nullptr) {
        field = terms->field;
    } else if (const Layer& open = layers_.at(*claimed.layer); open.is_base()) {
        field = open.field;
    }
    std::optional<Drawing> drawing = drawing_after(std::move(write.change), claimed, field, now);

    // Nothing is refused from here on.
    const LayerId id = terms != nullptr ? take(claimed, *terms, caller) : *claimed.layer;
    Layer& layer = layers_.at(id);
    std::chrono::milliseconds lifetime = terms != nullptr ? terms->lifetime : layer.lifetime;
    if (const auto passes = drawing ? drawing->duration_of_passes(now) : std::nullopt) {
        lifetime = lifetime == 0ms ? *passes : std::min(lifetime, *passes);
    }
    if (!drawing || (terms != nullptr && terms->turn)) {
        layer.turn = drawing ? terms->turn : std::nullopt;
    }
    changes_ += fill(layer, std::move(drawing)) ? 1 : 0;
    layer.field = field;
    layer.reserved_until = {};
    if (terms != nullptr && terms->queued) {
        layer.queued_for = lifetime;
        advance_queue(now.steady);
    } else {
        layer.expires = lifetime == 0ms ? std::nullopt : std::optional(now.steady + lifetime);
    }
    return id;
}

std::optional<Drawing> Layers::drawing_after(Change change, const Claim& claim, const std::string& field,
                                             Moment now) const {
    const Geometry& geometry = compositor_.geometry(field);
    if (auto* content = std::get_if<Content>(&change)) {
        check(*content, geometry);
        return Drawing(std::move(*content), geometry, now.steady);
    }
    if (const auto* digit = std::get_if<SetDigit>(&change)) {
        const Layer* layer = claim.layer ? &layers_.at(*claim.layer) : nullptr;
        const bool has_some = layer != nullptr && layer->drawing && layer->field == field;
        return Drawing(
            digit->applied_to(has_some ? layer->drawing->at(now).frame : Frame{Bytes(geometry.positions())},
                              geometry),
            geometry, now.steady);
    }
    return std::nullopt;
}

// Says whether that is a change.
bool Layers::fill(Layer& layer, std::optional<Drawing> drawing) {
    const bool same = drawing && layer.drawing ? drawing->continue_from(std::move(*layer.drawing))
                                               : !drawing && !layer.drawing;
    layer.drawing = std::move(drawing);
    layer.serial = ++writes_;
    layer.rank = {layer.priority, layer.serial};
    return !same;
}

LayerId Layers::take(const Claim& claim, const LayerOptions& terms, const Caller& caller) {
    for (const LayerId id : claim.displaced) {
        layers_.erase(id);
    }
    if (!claim.layer) {
        layers_[++last_id_] = {.name = terms.name,
                               .owner = caller.user,
                               .passing = terms.name.empty() && (terms.queued || !terms.tied),
                               .priority = terms.name.empty() ? top_priority : named_priority};
    }
    const LayerId id = claim.layer.value_or(last_id_);
    Layer& layer = layers_.at(id);
    layer.priority = terms.priority.value_or(layer.priority);
    if (terms.tied) {
        layer.ties.insert(caller.connection);
    }
    return id;
}

void Layers::set_text(LayerId id, std::optional<std::string> text, std::uint32_t user, Instant now) {
    Layer& layer = layers_.at(id);
    layer.owner = user;
    fill(layer,
         text ? std::optional(Drawing(Text{std::move(*text)}, compositor_.geometry(""), now)) : std::nullopt);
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
        if (const std::optional<LayerId> id = base_of(layers_, base.field)) {
            drawings.emplace_back(*id, moved_to(compositor_.geometry(base.field), base.content, base.began));
        }
    }
    for (auto& [id, drawing] : drawings) {
        fill(layers_.at(id), std::move(drawing));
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
    Compositor areas(geometry);
    Strings reasons;
    for (auto& [id, layer] : layers_) {
        try {
            if (layer.drawing) {
                layer.drawing =
                    moved_to(areas.geometry(layer.field), layer.drawing->content(), layer.drawing->began());
            }
        } catch (const Error& problem) {
            layer.drawing.reset();
            reasons.emplace_back(problem.what());
        }
    }
    idle_.drawing.reset();
    compositor_ = std::move(areas);
    std::erase_if(layers_, [&](const auto& entry) {
        const Layer& layer = entry.second;
        return layer.is_base() ? !compositor_.has(layer.field) : layer.queued_for && !layer.drawing;
    });
    for (const auto& [name, span] : geometry.fields) {
        if (!base_of(layers_, name)) {
            layers_[++last_id_] = {.name = base_name, .field = name};
        }
    }
    return reasons;
}

bool Layers::expire(Instant now) {
    bool any = false;
    for (auto entry = layers_.begin(); entry != layers_.end();) {
        Layer& layer = entry->second;
        const bool over = layer.expires && *layer.expires <= now;
        if (over) {
            any = true;
            layer.drawing.reset();
            layer.expires.reset();
        }
        entry = over && layer.passing ? layers_.erase(entry) : std::next(entry);
    }
    advance_queue(now);
    return any;
}

// Layers are in the order in which they were made.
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
    rounds_.advance(layers_, lit ? compositor_.highest(layers_, idle_) : std::vector<const Layer*>(), now);
}

std::vector<const Layer*> Layers::showing() const {
    std::vector<const Layer*> found = compositor_.highest(layers_, idle_);
    for (const Layer*& layer : found) {
        layer = &rounds_.in_place_of(*layer, layers_);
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
