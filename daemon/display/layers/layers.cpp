#include "display/layers/layers.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"
#include "display/layers/stacking.hpp"

namespace ch45x::display {
namespace {

constexpr std::int32_t default_named_priority = 1;

// How long a newly opened layer stays reserved for its first write.
constexpr auto first_write_timeout = 5s;

// Moves content to another geometry. Throws if it cannot be shown there.
Drawing adapt_drawing(const Geometry& geometry, const Content& content, Instant began,
                      std::optional<Instant> paused_at) {
    Content restricted = restrict_to(geometry, content);
    check(restricted, geometry);
    return {std::move(restricted), geometry, began, paused_at};
}

// A write through a layer's path has no options of its own.
LayerOptions options_of_path(const Layer& layer) {
    const auto* base = std::get_if<BaseLayer>(&layer.identity);
    return {.identity = layer.identity,
            .lifetime = layer.opened ? layer.opened->lifetime : 0ms,
            .field = base != nullptr ? base->field : ""};
}

// Returns 0 for content that has no end.
std::chrono::milliseconds lifetime_of(const Layer& layer, const LayerOptions& options, Moment now) {
    const auto passes = layer.entry ? layer.entry->drawing.duration_of_passes(now) : std::nullopt;
    return passes && (options.lifetime == 0ms || *passes < options.lifetime) ? *passes : options.lifetime;
}

}  // namespace

Layers::Layers(const Geometry& geometry) : compositor_(geometry) {
    layers_[base_layer] = {BaseLayer{}};
    layers_[echo_layer] = {.identity = Echo{}, .priority = top_priority};
    set_geometry(geometry);
}

LayerId Layers::open(const LayerOptions& options, const Caller& caller, Instant now) {
    const LayerId id = acquire(claim(layers_, options, caller, Purpose::Write, now), options, caller);
    Layer& layer = layers_.at(id);
    layer.opened = {options.lifetime, now + first_write_timeout};
    if (layer.is<PassingMessage>()) {
        layer.expires = layer.opened->reserved_until + options.lifetime;
    }
    return id;
}

LayerId Layers::write(Write write, const Caller& caller, Moment now) {
    const auto* path = std::get_if<LayerId>(&write.target);
    const Purpose purpose = std::holds_alternative<Clear>(write.change) ? Purpose::Clear : Purpose::Write;
    const Claim claimed =
        path != nullptr ? claim(layers_, *path, caller)
                        : claim(layers_, std::get<LayerOptions>(write.target), caller, purpose, now.steady);
    const LayerOptions options =
        path != nullptr ? options_of_path(layers_.at(*path)) : std::get<LayerOptions>(write.target);
    std::optional<Drawing> drawing = make_drawing(std::move(write.change), claimed, options.field, now);

    // All checks have passed. Nothing below may throw.
    const bool was_uncovered = claimed.layer && is_uncovered(*claimed.layer);
    const LayerId id = acquire(claimed, options, caller);
    Layer& layer = layers_.at(id);
    if (!drawing || options.turn) {
        layer.turn = options.turn;
    }
    if (layer.opened) {
        layer.opened->reserved_until = {};
    }
    const bool changed = set_entry(layer, std::move(drawing), options.field);
    if (layer.entry) {
        // The writer pays for the layout. Otherwise one `clear` could uncover many, and delay everyone.
        layer.entry->drawing.prepare(now);
        layer.entry->waiter = write.awaited ? std::optional(caller.connection) : std::nullopt;
    }
    const std::chrono::milliseconds lifetime = lifetime_of(layer, options, now);
    if (options.queued) {
        layer.entry->queued_for = lifetime;
    } else {
        layer.expires = lifetime == 0ms ? std::nullopt : std::optional(now.steady + lifetime);
    }
    advance_queue(now.steady);
    activity_ += changed || (!was_uncovered && is_uncovered(id)) ? 1 : 0;
    return id;
}

std::optional<Drawing> Layers::make_drawing(Change change, const Claim& claim, const std::string& field,
                                            Moment now) const {
    const Geometry& geometry = compositor_.geometry(field);
    if (const auto* digit = std::get_if<SetDigit>(&change)) {
        const Layer* layer = claim.layer ? &layers_.at(*claim.layer) : nullptr;
        const bool has_content = layer != nullptr && layer->entry && layer->entry->field == field;
        change = digit->applied_to(
            has_content ? layer->entry->drawing.at(now).frame : Frame{Bytes(geometry.positions())}, geometry);
    }
    if (auto* content = std::get_if<Content>(&change)) {
        check(*content, geometry);
        return Drawing(std::move(*content), geometry, now.steady);
    }
    return std::nullopt;
}

bool Layers::set_entry(Layer& layer, std::optional<Drawing> drawing, const std::string& field) {
    if (!drawing) {
        return std::exchange(layer.entry, std::nullopt).has_value();
    }
    const bool same = layer.entry && drawing->continue_from(std::move(layer.entry->drawing));
    ++last_serial_;
    layer.entry = {std::move(*drawing), field, last_serial_, {layer.priority, last_serial_}};
    return !same;
}

LayerId Layers::acquire(const Claim& claim, const LayerOptions& options, const Caller& caller) {
    for (const LayerId id : claim.evicted) {
        layers_.erase(id);
    }
    if (!claim.layer) {
        layers_[++last_id_] = {
            .identity = options.identity,
            .owner = caller.user,
            .priority = printed_name(options.identity).empty() ? top_priority : default_named_priority};
    }
    const LayerId id = claim.layer.value_or(last_id_);
    Layer& layer = layers_.at(id);
    layer.priority = options.priority.value_or(layer.priority);
    if (options.tied) {
        layer.ties.insert(caller.connection);
    }
    return id;
}

void Layers::clear(const Selection& selection, const Caller& caller) {
    static_cast<void>(compositor_.geometry(selection.field));
    for (auto item = layers_.begin(); item != layers_.end();) {
        Layer& layer = item->second;
        const bool selected = is_selected(layer, selection, caller);
        if (selected) {
            activity_ += set_entry(layer, std::nullopt, "") ? 1 : 0;
            layer.turn.reset();
            layer.expires.reset();
        }
        item = selected && layer.is<PassingMessage>() ? layers_.erase(item) : std::next(item);
    }
}

LayerId Layers::set_paused(const LayerOptions& options, bool paused, const Caller& caller, Instant now) {
    static_cast<void>(compositor_.geometry(options.field));
    const std::optional<LayerId> id = claim(layers_, options, caller, Purpose::Clear, now).layer;
    Layer* layer = id ? &layers_.at(*id) : nullptr;
    if (layer == nullptr || !layer->entry || !is_timer(layer->entry->drawing.content())) {
        throw Error(
            Cause::InvalidArgument,
            "the layer {} has no countdown or stopwatch; give the --layer, --priority or --field that "
            "started it",
            quote(printed_name(options.identity)));
    }
    paused ? layer->entry->drawing.pause(now) : layer->entry->drawing.resume(now);
    return *id;
}

void Layers::set_start_text(const std::string& text, Instant now) {
    set_entry(layers_.at(base_layer),
              text.empty() ? std::nullopt : std::optional(Drawing(Text{text}, compositor_.geometry(""), now)),
              "");
}

void Layers::set_echo(std::optional<Content> content, const std::string& field, std::uint32_t user,
                      Instant now) {
    Layer& layer = layers_.at(echo_layer);
    layer.owner = user;
    set_entry(layer,
              content ? std::optional(Drawing(std::move(*content), compositor_.geometry(field), now))
                      : std::nullopt,
              field);
}

void Layers::set_idle(const std::optional<Idle>& idle, Instant now) {
    idle_.entry.reset();
    if (idle) {
        set_entry(idle_, Drawing(idle->content, compositor_.geometry(idle->field), now), idle->field);
    }
}

std::vector<BaseContent> Layers::bases() const {
    std::vector<BaseContent> found;
    for (const Layer* layer : ranked()) {
        if (layer->is<BaseLayer>()) {
            const Entry& entry = *layer->entry;
            found.insert(found.begin(), {entry.drawing.content(), entry.field, entry.drawing.began(),
                                         entry.drawing.paused_at()});
        }
    }
    return found;
}

void Layers::restore(const std::vector<BaseContent>& bases) {
    std::vector<std::pair<std::string, Drawing>> drawings;
    for (const BaseContent& base : bases) {
        if (compositor_.has(base.field)) {
            drawings.emplace_back(base.field, adapt_drawing(compositor_.geometry(base.field), base.content,
                                                            base.began, base.paused_at));
        }
    }
    for (auto& [field, drawing] : drawings) {
        set_entry(layers_.at(*find_layer(layers_, BaseLayer{field})), std::move(drawing), field);
    }
}

bool Layers::remove_client(const std::string& connection) {
    const std::size_t before = layers_.size();
    for (auto item = layers_.begin(); item != layers_.end();) {
        Layer& layer = item->second;
        if (layer.entry && layer.entry->waiter == connection) {
            layer.entry->waiter.reset();
        }
        item = layer.ties.erase(connection) > 0 && layer.ties.empty() ? layers_.erase(item) : std::next(item);
    }
    return layers_.size() < before;
}

Strings Layers::set_geometry(const Geometry& geometry) {
    Compositor compositor(geometry);
    Strings errors;
    for (auto& [id, layer] : layers_) {
        try {
            if (layer.entry) {
                Drawing& drawing = layer.entry->drawing;
                drawing = adapt_drawing(compositor.geometry(layer.entry->field), drawing.content(),
                                        drawing.began(), drawing.paused_at());
            }
        } catch (const Error& error) {
            layer.entry.reset();
            errors.emplace_back(error.what());
        }
    }
    idle_.entry.reset();
    compositor_ = std::move(compositor);
    std::erase_if(layers_, [&](const auto& item) {
        const Layer& layer = item.second;
        const auto* base = std::get_if<BaseLayer>(&layer.identity);
        return base != nullptr ? !compositor_.has(base->field)
                               : layer.is<PassingMessage>() && !layer.entry && !layer.opened;
    });
    for (const auto& [name, span] : geometry.fields) {
        if (!find_layer(layers_, BaseLayer{name})) {
            layers_[++last_id_] = {BaseLayer{name}};
        }
    }
    return errors;
}

void Layers::invalidate_clocks() {
    for (auto& [id, layer] : layers_) {
        if (layer.entry) {
            layer.entry->drawing.invalidate_clock();
        }
    }
    if (idle_.entry) {
        idle_.entry->drawing.invalidate_clock();
    }
}

bool Layers::expire(Instant now) {
    bool any_expired = false;
    for (auto item = layers_.begin(); item != layers_.end();) {
        Layer& layer = item->second;
        const bool expired = layer.expires && *layer.expires <= now;
        if (expired) {
            any_expired = true;
            layer.entry.reset();
            layer.expires.reset();
        }
        item = expired && layer.is<PassingMessage>() ? layers_.erase(item) : std::next(item);
    }
    advance_queue(now);
    return any_expired;
}

// A message keeps its serial, and so its place in the queue, but gets the rank of a new write.
void Layers::advance_queue(Instant now) {
    for (auto& [id, layer] : layers_) {
        if (layer.entry && layer.entry->queued_for && !must_wait(*layer.entry, layers_)) {
            layer.expires = now + *std::exchange(layer.entry->queued_for, std::nullopt);
            layer.entry->drawing.restart(now);
            layer.entry->rank.second = ++last_serial_;
            ++activity_;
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
    turn_scheduler_.advance(layers_, lit ? compositor_.top_layers(stack()) : LayerList(), now);
}

LayerList Layers::ranked() const {
    return stacking_order(layers_);
}

LayerList Layers::stack() const {
    LayerList found = ranked();
    std::erase_if(found,
                  [&](const Layer* layer) { return !layer->is_active() || (turns_hidden_ && layer->turn); });
    if (idle_.entry) {
        found.push_back(&idle_);
    }
    return found;
}

const Layer* Layers::top() const {
    const LayerList layers = stack();
    const auto found = std::ranges::find_if(layers, [](const Layer* layer) { return !layer->is<Echo>(); });
    return found != layers.end() ? *found : nullptr;
}

LayerList Layers::showing() const {
    LayerList found = compositor_.top_layers(stack());
    for (const Layer*& layer : found) {
        layer = &turn_scheduler_.layer_to_show(*layer, layers_);
    }
    return found;
}

LayerList Layers::uncovered() const {
    LayerList found = stack();
    const LayerList tops = compositor_.top_layers(found);
    std::erase_if(found, [&](const Layer* layer) {
        return std::ranges::none_of(tops, [&](const Layer* top) {
            return top == layer || TurnScheduler::in_same_round(*top, *layer);
        });
    });
    return found;
}

bool Layers::is_uncovered(LayerId id) const {
    return std::ranges::count(uncovered(), &layers_.at(id)) > 0;
}

}  // namespace ch45x::display
