#include "display/areas.hpp"

#include "common/utf8.hpp"

namespace ch45x::display {
namespace {

// A colon at the edge of a field has different content on its two sides, and stays dark.
void cover(Shown& under, const Shown& over, Span span) {
    std::ranges::copy(over.frame, under.frame.begin() + span.first);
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

Areas::Areas(const Face& panel) : faces_{{"", panel}} {
    for (const auto& [name, span] : panel.fields) {
        faces_.emplace(name, panel.part(span));
    }
}

const Face& Areas::face(const std::string& name) const {
    const auto found = faces_.find(name);
    if (found == faces_.end()) {
        Strings names;
        std::transform(std::next(faces_.begin()), faces_.end(), std::back_inserter(names),
                       [](const auto& field) { return field.first; });
        throw Error(
            Cause::InvalidArgument, "there is no field {}; {}", quote(name),
            names.empty() ? "name it under [display.fields] in the panel file" : suggest(name, names));
    }
    return found->second;
}

Span Areas::span(const std::string& name) const {
    return name.empty() ? Span{0, face("").positions()} : face("").fields.at(name);
}

std::vector<const Layer*> Areas::highest(const LayerMap& layers, const Layer& idle) const {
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
    const Layer* whole = tops[""];
    std::vector<const Layer*> found;
    unsigned covered = 0;
    for (const auto& [name, layer] : tops) {
        if (!name.empty() && (whole == nullptr || layer->rank > whole->rank)) {
            found.push_back(layer);
            covered += span(layer->field).count;
        }
    }
    if (whole != nullptr && (found.empty() || covered < span("").count)) {
        found.insert(found.begin(), whole);
    }
    return found;
}

Sight Areas::sight(const std::vector<const Layer*>& showing, Moment now) const {
    Sight all{{Bytes(face("").positions())}};
    for (const Layer* layer : showing) {
        const Sight own = layer->drawing->at(now);
        cover(all.shown, own.shown, span(layer->field));
        all.until = earlier(all.until, own.until);
        all.awaits_sync = all.awaits_sync || own.awaits_sync;
    }
    return all;
}

}  // namespace ch45x::display
