// The part of `LayerReference` that says which layers can be seen.

#include <fmt/core.h>

#include <algorithm>

#include "tests/model/layer_reference.hpp"

namespace ch45x::test {
namespace {

constexpr unsigned digit_count = 4;

Byte segments_of(char character) {
    const std::string_view characters = "0123456789-_ ";
    const Bytes segments{0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x40, 0x08, 0x00};
    return segments.at(characters.find(character));
}

}  // namespace

std::vector<unsigned> LayerReference::ranked() const {
    std::vector<unsigned> running;
    std::vector<unsigned> queued;
    for (const auto& [id, layer] : layers_) {
        if (layer.content) {
            (layer.is_running() ? running : queued).push_back(id);
        }
    }
    std::ranges::sort(running, std::greater(), [&](unsigned id) {
        const Layer& layer = layers_.at(id);
        const bool covers_echo =
            has_echo() && layer.kind == Kind::Message && layer.rank() > layers_.at(echo).rank();
        return std::tuple(covers_echo, id == echo, layer.rank());
    });
    running.insert(running.end(), queued.begin(), queued.end());
    return running;
}

LayerReference::LayerAtPosition LayerReference::top_layers() const {
    LayerAtPosition tops(digit_count);
    for (const unsigned id : ranked()) {
        const Layer& layer = layers_.at(id);
        const std::string& field = layer.content->write.field;
        for (unsigned position = 0; position < digit_count; ++position) {
            if (!tops[position] && layer.is_running() && !(hides_turns && layer.turn != 0) &&
                (field.empty() || field == (position < 2 ? "left" : "right"))) {
                tops[position] = id;
            }
        }
    }
    return tops;
}

LayerReference::LayerAtPosition LayerReference::showing() const {
    LayerAtPosition layers = top_layers();
    for (std::optional<unsigned>& id : layers) {
        if (id && layers_.at(*id).turn != 0) {
            id = turns_.current(layers_.at(*id).round());
        }
    }
    return layers;
}

bool LayerReference::is_uncovered(unsigned id, const LayerAtPosition& tops) const {
    const Layer& layer = layers_.at(id);
    return layer.is_running() && std::ranges::any_of(tops, [&](std::optional<unsigned> top) {
               return top == id || (top && layer.turn != 0 && layers_.at(*top).turn != 0 &&
                                    layers_.at(*top).round() == layer.round());
           });
}

void LayerReference::update_turns(bool lit) {
    const LayerAtPosition tops = top_layers();
    std::vector<TurnReference::Member> members;
    for (const auto& [id, layer] : layers_) {
        if (layer.content && layer.turn != 0) {
            members.push_back({id, layer.round(), layer.turn, lit && is_uncovered(id, tops)});
        }
    }
    turns_.update(members);
}

json LayerReference::rows() const {
    const LayerAtPosition shown = showing();
    json all = json::array();
    for (const unsigned id : ranked()) {
        const Layer& layer = layers_.at(id);
        const ModelWrite& write = layer.content->write;
        std::string state = layer.is_running() ? "hidden" : "queued";
        if (is_uncovered(id, shown)) {
            state = std::ranges::count(shown, id) > 0 ? "showing" : "waiting";
        }
        all.push_back({layer.name, layer.owner, layer.priority,
                       write.lifetime == 0 ? -1 : std::int64_t{layer.time_left()} * 1000, *write.text,
                       write.field, state});
    }
    return all;
}

Strings LayerReference::names() const {
    Strings all;
    for (const unsigned id : ranked()) {
        if (!layers_.at(id).name.empty()) {
            all.push_back(layers_.at(id).name);
        }
    }
    return all;
}

// A stopwatch has a point between its minutes and seconds.
Bytes LayerReference::frame() const {
    Bytes segments;
    for (const std::optional<unsigned> id : showing()) {
        const std::size_t position = segments.size();
        const Content content = id ? *layers_.at(*id).content : Content{{idle_text}};
        const bool is_stopwatch = content.write.text == ModelWrite::stopwatch;
        const std::string text = is_stopwatch ? fmt::format("{:2}{:02}", content.age / 60, content.age % 60)
                                              : fmt::format("{:4}", *content.write.text);
        const char character = text.at(content.write.field == "right" ? position - 2 : position);
        segments.push_back(
            static_cast<Byte>(segments_of(character) | (is_stopwatch && position == 1 ? 0x80U : 0U)));
    }
    return segments;
}

std::optional<unsigned> LayerReference::brightness_showing() const {
    std::optional<unsigned> highest;
    for (const std::optional<unsigned> id : showing()) {
        highest = id ? std::max(highest, layers_.at(*id).content->write.brightness) : highest;
    }
    return highest;
}

std::optional<unsigned> LayerReference::brightness_uncovered() const {
    const LayerAtPosition tops = top_layers();
    std::optional<unsigned> highest;
    for (const auto& [id, layer] : layers_) {
        highest = is_uncovered(id, tops) ? std::max(highest, layer.content->write.brightness) : highest;
    }
    return highest;
}

}  // namespace ch45x::test
