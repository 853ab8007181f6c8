#include "display/layers/compositor.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"

namespace ch45x::display {
namespace {

// A colon at the edge of a field is turned off, because its two sides show different content.
void overlay(Frame& under, const Frame& over, Span span) {
    std::ranges::copy(over.segments, under.segments.begin() + span.first);
    std::erase_if(under.colons, [&](unsigned after) { return span.overlaps({after, 2}); });
    std::erase_if(under.blinking, [&](unsigned position) { return span.overlaps({position, 1}); });
    for (const unsigned after : over.colons) {
        under.colons.insert(span.first + after);
    }
    for (const unsigned position : over.blinking) {
        under.blinking.insert(span.first + position);
    }
}

}  // namespace

Compositor::Compositor(const Geometry& panel) : geometries_{{"", panel}} {
    for (const auto& [name, span] : panel.fields) {
        geometries_.emplace(name, panel.part(span));
    }
}

const Geometry& Compositor::geometry(const std::string& name) const {
    const auto found = geometries_.find(name);
    if (found == geometries_.end()) {
        Strings names;
        std::transform(std::next(geometries_.begin()), geometries_.end(), std::back_inserter(names),
                       [](const auto& field) { return field.first; });
        throw Error(
            Cause::InvalidArgument, "there is no field {}; {}", quote(name),
            names.empty() ? "name it under [display.fields] in the panel file" : suggest(name, names));
    }
    return found->second;
}

Span Compositor::span(const std::string& name) const {
    return name.empty() ? Span{0, geometry("").positions()} : geometry("").fields.at(name);
}

std::vector<const Layer*> Compositor::top_layers(const LayerMap& layers, const Layer& idle) const {
    std::map<std::string_view, const Layer*> tops;
    if (idle.may_show()) {
        tops[idle.field] = &idle;
    }
    for (const auto& [id, layer] : layers) {
        if (layer.may_show()) {
            const Layer*& top = tops[layer.field];
            top = top == nullptr || layer.rank > top->rank ? &layer : top;
        }
    }
    const Layer* whole_panel = tops[""];
    std::vector<const Layer*> found;
    unsigned covered = 0;
    for (const auto& [name, layer] : tops) {
        if (!name.empty() && (whole_panel == nullptr || layer->rank > whole_panel->rank)) {
            found.push_back(layer);
            covered += span(layer->field).count;
        }
    }
    if (whole_panel != nullptr && (found.empty() || covered < span("").count)) {
        found.insert(found.begin(), whole_panel);
    }
    return found;
}

RenderedFrame Compositor::compose(const std::vector<const Layer*>& showing, Moment now) const {
    RenderedFrame composed{{Bytes(geometry("").positions())}};
    for (const Layer* layer : showing) {
        const RenderedFrame rendered = layer->drawing->at(now);
        overlay(composed.frame, rendered.frame, span(layer->field));
        composed.until = earlier(composed.until, rendered.until);
        composed.awaits_sync = composed.awaits_sync || rendered.awaits_sync;
    }
    return composed;
}

}  // namespace ch45x::display
