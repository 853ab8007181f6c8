#include "display/layers/turn_scheduler.hpp"

#include <algorithm>

namespace ch45x::display {

std::optional<TurnScheduler::RoundKey> TurnScheduler::round_of(const Layer& layer) {
    return layer.turn && layer.is_active()
               ? std::optional(RoundKey{layer.entry->field, layer.entry->rank.first})
               : std::nullopt;
}

bool TurnScheduler::in_same_round(const Layer& a, const Layer& b) {
    return a.turn && b.turn && a.is_active() && b.is_active() && a.entry->rank.first == b.entry->rank.first &&
           a.entry->field == b.entry->field;
}

void TurnScheduler::advance(LayerMap& layers, const LayerList& visible, Instant now) {
    std::erase_if(order_, [&](const auto& item) { return !layers.contains(item.first); });
    std::set<std::optional<RoundKey>> visible_rounds;
    for (const Layer* layer : visible) {
        visible_rounds.insert(round_of(*layer));
    }
    std::map<RoundKey, std::vector<LayerId>> members;
    for (auto& [id, layer] : layers) {
        if (const std::optional<RoundKey> key = round_of(layer)) {
            members[*key].push_back(id);
            order_.try_emplace(id, ++last_order_);
        }
    }
    for (const auto& [key, ids] : members) {
        rounds_.try_emplace(key);
    }
    // All turns end before any starts, because a layer may have moved from one round to another.
    for (auto& [key, round] : rounds_) {
        end_turn_if_due(round, layers, members[key], now);
    }
    for (auto& [key, round] : rounds_) {
        continue_round(round, layers, members[key], visible_rounds.contains(key), now);
    }
    std::erase_if(rounds_, [](const auto& entry) { return !entry.second.current; });
}

void TurnScheduler::end_turn_if_due(Round& round, const LayerMap& layers, const std::vector<LayerId>& members,
                                    Instant now) {
    round.time_shown += now - round.visible_since.value_or(now);
    if (round.current && (std::ranges::count(members, *round.current) == 0 ||
                          (members.size() > 1 && round.time_shown >= layers.at(*round.current).turn))) {
        if (layers.contains(*round.current)) {
            order_[*round.current] = ++last_order_;
        }
        round = {};
    }
}

void TurnScheduler::continue_round(Round& round, LayerMap& layers, const std::vector<LayerId>& members,
                                   bool visible, Instant now) {
    if (members.empty()) {
        return;
    }
    if (!round.current) {
        round.current = std::ranges::min(members, {}, [&](LayerId id) { return order_.at(id); });
    }
    Layer& layer = layers.at(*round.current);
    if (visible && round.time_shown == 0ns) {
        layer.entry->drawing.rewind(now);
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
