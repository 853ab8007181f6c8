#include "display/layers/compositor.hpp"

#include <algorithm>

namespace ch45x::display {
namespace {

// A colon at the edge of a field is turned off, because its two sides show different content.
void overlay(Frame& under, const Frame& over, Span span) {
    std::ranges::copy(over.segments, under.segments.begin() + span.first);
    std::erase_if(under.colons, [&](unsigned after) { return span.overlaps({after, 2}); });
    under.blinking.erase(under.blinking.lower_bound(span.first), under.blinking.lower_bound(span.end()));
    for (const unsigned after : over.colons) {
        under.colons.insert(span.first + after);
    }
    for (const unsigned position : over.blinking) {
        under.blinking.insert(span.first + position);
    }
    if (!under.blinking_segments.empty() || !over.blinking_segments.empty()) {
        under.blinking_segments.resize(under.segments.size());
        std::fill_n(under.blinking_segments.begin() + span.first, span.count, 0);
        std::ranges::copy(over.blinking_segments, under.blinking_segments.begin() + span.first);
    }
}

}  // namespace

Compositor::Compositor(const Geometry& panel) : geometries_{{"", panel}} {
    for (const auto& [name, span] : panel.fields) {
        geometries_.emplace(name, panel.part(span));
    }
}

const Geometry& Compositor::geometry(const std::string& name) const {
    static_cast<void>(span(name));
    return geometries_.at(name);
}

Span Compositor::span(const std::string& name) const {
    const Geometry& panel = geometries_.at("");
    return name.empty() ? Span{0, panel.positions()} : panel.field(name);
}

LayerList Compositor::top_layers(const LayerList& stack) const {
    LayerList found;
    std::set<std::string_view> covered_fields;
    unsigned covered_positions = 0;
    for (const Layer* layer : stack) {
        const std::string& field = layer->entry->field;
        if (covered_fields.insert(field).second) {
            found.push_back(layer);
            covered_positions += span(field).count;
        }
        if (covered_positions >= span("").count) {
            break;
        }
    }
    std::ranges::reverse(found);
    return found;
}

RenderedFrame Compositor::compose(const LayerList& showing, Moment now) const {
    RenderedFrame composed{{Bytes(geometry("").positions())}};
    for (const Layer* layer : showing) {
        const RenderedFrame rendered = layer->entry->drawing.at(now);
        overlay(composed.frame, rendered.frame, span(layer->entry->field));
        composed.until = earlier(composed.until, rendered.until);
        composed.awaits_sync = composed.awaits_sync || rendered.awaits_sync;
    }
    return composed;
}

}  // namespace ch45x::display
