#include "display/layers/compositor.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"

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
