#include "display/layers.hpp"

namespace ch45x::display {
namespace {

constexpr std::int32_t named_priority = 1;

// What a client has between opening a layer and writing it.
constexpr auto time_for_a_first_write = 5s;

}  // namespace

Layers::Layers(const Face& face) : face_(face) {
    layers_[base_layer] = {.name = base_name};
    layers_[echo_layer] = {.name = ""};
}

LayerId Layers::open(const LayerTerms& terms, const Caller& caller, Instant now) {
    const LayerId id = take(claim(layers_, terms, caller, now), terms, caller);
    Layer& layer = layers_.at(id);
    layer.lifetime = terms.lifetime;
    layer.reserved_until = now + time_for_a_first_write;
    if (layer.is_passing()) {
        layer.expires = layer.reserved_until + terms.lifetime;
    }
    return id;
}

LayerId Layers::write(Write write, const Caller& caller, Moment now) {
    const auto* terms = std::get_if<LayerTerms>(&write.target);
    const Claim claimed = terms != nullptr ? claim(layers_, *terms, caller, now.steady)
                                           : claim(layers_, std::get<LayerId>(write.target), caller);
    std::optional<Drawing> drawing = drawing_after(std::move(write.change), claimed, now);

    // Nothing is refused from here on.
    const LayerId id = terms != nullptr ? take(claimed, *terms, caller) : *claimed.layer;
    Layer& layer = layers_.at(id);
    // A script that sends the same text every second should still see it scroll.
    if (!drawing || !layer.drawing || drawing->content() != layer.drawing->content()) {
        layer.drawing = std::move(drawing);
    }
    const std::chrono::milliseconds lifetime = terms != nullptr ? terms->lifetime : layer.lifetime;
    layer.expires = lifetime == 0ms ? std::nullopt : std::optional(now.steady + lifetime);
    layer.rank = {layer.priority, ++writes_};
    layer.reserved_until = {};
    return id;
}

std::optional<Drawing> Layers::drawing_after(Change change, const Claim& claim, Moment now) const {
    if (auto* content = std::get_if<Content>(&change)) {
        return Drawing(std::move(*content), face_, now.steady);
    }
    if (const auto* digit = std::get_if<DigitAt>(&change)) {
        const Sight before = sight_of(claim.layer ? &layers_.at(*claim.layer) : nullptr, now);
        return Drawing(with_digit(before.shown, face_, *digit), face_, now.steady);
    }
    return std::nullopt;
}

LayerId Layers::take(const Claim& claim, const LayerTerms& terms, const Caller& caller) {
    for (const LayerId id : claim.displaced) {
        layers_.erase(id);
    }
    if (!claim.layer) {
        layers_[++last_id_] = {.name = terms.name,
                               .owner = caller.identity().user,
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

void Layers::echo(std::string text, std::uint32_t user, Instant now) {
    Layer& layer = layers_.at(echo_layer);
    layer.owner = user;
    layer.drawing.emplace(Text{std::move(text)}, face_, now);
    layer.rank = {top_priority, ++writes_};
}

void Layers::end_echo() {
    layers_.at(echo_layer).drawing.reset();
}

bool Layers::forget(const std::string& connection) {
    const std::size_t before = layers_.size();
    for (auto entry = layers_.begin(); entry != layers_.end();) {
        std::set<std::string>& ties = entry->second.ties;
        entry = ties.erase(connection) > 0 && ties.empty() ? layers_.erase(entry) : std::next(entry);
    }
    return layers_.size() < before;
}

Strings Layers::refit(Instant now) {
    Strings reasons;
    for (auto& [id, layer] : layers_) {
        try {
            if (layer.drawing) {
                layer.drawing = Drawing(cut_to(face_, layer.drawing->content()), face_, now);
            }
        } catch (const Error& problem) {
            layer.drawing.reset();
            reasons.emplace_back(problem.what());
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
        entry = over && layer.is_passing() ? layers_.erase(entry) : std::next(entry);
    }
    return any;
}

std::optional<Instant> Layers::next_expiry() const {
    std::optional<Instant> next;
    for (const auto& [id, layer] : layers_) {
        next = earlier(next, layer.expires);
    }
    return next;
}

Sight Layers::at(Moment now) const {
    const Layer* top = nullptr;
    for (const auto& [id, layer] : layers_) {
        if (layer.drawing && (top == nullptr || layer.rank > top->rank)) {
            top = &layer;
        }
    }
    return sight_of(top, now);
}

Sight Layers::sight_of(const Layer* layer, Moment now) const {
    return layer != nullptr && layer->drawing ? layer->drawing->at(now) : Sight{{Bytes(face_.positions())}};
}

std::vector<const Layer*> Layers::ranked() const {
    std::vector<const Layer*> found;
    for (const auto& [id, layer] : layers_) {
        if (layer.drawing) {
            found.push_back(&layer);
        }
    }
    std::ranges::sort(found, std::greater(), &Layer::rank);
    return found;
}

}  // namespace ch45x::display
