#include "display/layers/turn_scheduler.hpp"

#include <algorithm>

namespace ch45x::display {

std::optional<TurnScheduler::RoundKey> TurnScheduler::round_of(const Layer& layer) {
    return layer.turn && layer.may_show() ? std::optional(RoundKey{layer.field, layer.rank.first})
                                          : std::nullopt;
}

bool TurnScheduler::in_same_round(const Layer& a, const Layer& b) {
    return round_of(a) && round_of(a) == round_of(b);
}

void TurnScheduler::advance(LayerMap& layers, const std::vector<const Layer*>& visible, Instant now) {
    std::map<RoundKey, std::vector<LayerId>> members;
    for (auto& [id, layer] : layers) {
        if (const std::optional<RoundKey> key = round_of(layer)) {
            members[*key].push_back(id);
            layer.turn_order = layer.turn_order == 0 ? ++last_turn_order_ : layer.turn_order;
        }
    }
    for (const auto& [key, ids] : members) {
        rounds_.try_emplace(key);
    }
    for (auto& entry : rounds_) {
        const auto is_in_round = [&](const Layer* layer) { return round_of(*layer) == entry.first; };
        advance(entry.second, layers, members[entry.first], std::ranges::any_of(visible, is_in_round), now);
    }
    std::erase_if(rounds_, [](const auto& entry) { return !entry.second.current; });
}

void TurnScheduler::advance(Round& round, LayerMap& layers, const std::vector<LayerId>& members, bool visible,
                            Instant now) {
    round.time_shown += now - round.visible_since.value_or(now);
    if (round.current && (std::ranges::count(members, *round.current) == 0 ||
                          (members.size() > 1 && round.time_shown >= layers.at(*round.current).turn))) {
        if (layers.contains(*round.current)) {
            layers.at(*round.current).turn_order = ++last_turn_order_;
        }
        round = {};
    }
    if (members.empty()) {
        return;
    }
    if (!round.current) {
        round.current = std::ranges::min(members, {}, [&](LayerId id) { return layers.at(id).turn_order; });
    }
    Layer& layer = layers.at(*round.current);
    if (visible && round.time_shown == 0ns) {
        layer.drawing->rewind(now);
    }
    round.visible_since = visible ? std::optional(now) : std::nullopt;
    round.turn_end =
        visible && members.size() > 1 ? std::optional(now + *layer.turn - round.time_shown) : std::nullopt;
}

std::optional<Instant> TurnScheduler::next_change() const {
    std::optional<Instant> next;
    for (const auto& [key, round] : rounds_) {
        next = earlier(next, round.turn_end);
    }
    return next;
}

// The current layer may have left the round since the last `advance`.
const Layer& TurnScheduler::layer_to_show(const Layer& top_layer, const LayerMap& layers) const {
    const std::optional<RoundKey> key = round_of(top_layer);
    const auto round = key ? rounds_.find(*key) : rounds_.end();
    const auto current = round != rounds_.end() ? layers.find(*round->second.current) : layers.end();
    return current != layers.end() && in_same_round(top_layer, current->second) ? current->second : top_layer;
}

}  // namespace ch45x::display
