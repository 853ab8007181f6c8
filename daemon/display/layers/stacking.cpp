#include "display/layers/stacking.hpp"

#include <algorithm>

namespace ch45x::display {
namespace {

bool share_positions(const Entry& a, const Entry& b) {
    return a.field.empty() || b.field.empty() || a.field == b.field;
}

}  // namespace

LayerList stacking_order(const LayerMap& layers) {
    LayerList order;
    LayerList queued;
    for (const auto& [id, layer] : layers) {
        if (layer.entry) {
            (layer.is_active() ? order : queued).push_back(&layer);
        }
    }
    std::ranges::sort(order, std::greater(), [](const Layer* layer) { return layer->entry->rank; });
    if (const auto echo = std::ranges::find(order, &layers.at(echo_layer)); echo != order.end()) {
        std::stable_partition(order.begin(), echo + 1, [](const Layer* layer) {
            return layer->is<PassingMessage>() || layer->is<Echo>();
        });
    }
    order.insert(order.end(), queued.begin(), queued.end());
    return order;
}

bool must_wait(const Entry& queued, const LayerMap& layers) {
    return std::ranges::any_of(layers, [&](const auto& item) {
        const std::optional<Entry>& other = item.second.entry;
        return item.second.template is<PassingMessage>() && other && other->serial < queued.serial &&
               other->rank.first >= queued.rank.first && share_positions(*other, queued);
    });
}

}  // namespace ch45x::display
