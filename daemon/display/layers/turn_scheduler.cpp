#include "display/layers/turn_scheduler.hpp"

namespace ch45x::display {

std::optional<TurnScheduler::Name> TurnScheduler::round_of(const Layer& layer) {
    return layer.turn && layer.may_show() ? std::optional(Name{layer.field, layer.rank.first}) : std::nullopt;
}

bool TurnScheduler::in_one_round(const Layer& a, const Layer& b) {
    return round_of(a) && round_of(a) == round_of(b);
}

void TurnScheduler::advance(LayerMap& layers, const std::vector<const Layer*>& seen, Instant now) {
    std::map<Name, std::vector<LayerId>> members;
    for (auto& [id, layer] : layers) {
        if (const std::optional<Name> name = round_of(layer)) {
            members[*name].push_back(id);
            layer.place = layer.place == 0 ? ++last_place_ : layer.place;
        }
    }
    for (const auto& [name, ids] : members) {
        rounds_.try_emplace(name);
    }
    for (auto& entry : rounds_) {
        const auto is_of_it = [&](const Layer* layer) { return round_of(*layer) == entry.first; };
        advance(entry.second, layers, members[entry.first], std::ranges::any_of(seen, is_of_it), now);
    }
    std::erase_if(rounds_, [](const auto& entry) { return !entry.second.current; });
}

void TurnScheduler::advance(Round& round, LayerMap& layers, const std::vector<LayerId>& members, bool seen,
                            Instant now) {
    round.had += now - round.seen_since.value_or(now);
    if (round.current && (std::ranges::count(members, *round.current) == 0 ||
                          (members.size() > 1 && round.had >= layers.at(*round.current).turn))) {
        if (layers.contains(*round.current)) {
            layers.at(*round.current).place = ++last_place_;
        }
        round = {};
    }
    if (members.empty()) {
        return;
    }
    if (!round.current) {
        round.current = std::ranges::min(members, {}, [&](LayerId id) { return layers.at(id).place; });
    }
    Layer& layer = layers.at(*round.current);
    if (seen && round.had == 0ns) {
        layer.drawing->rewind(now);
    }
    round.seen_since = seen ? std::optional(now) : std::nullopt;
    round.ends = seen && members.size() > 1 ? std::optional(now + *layer.turn - round.had) : std::nullopt;
}

std::optional<Instant> TurnScheduler::next_change() const {
    std::optional<Instant> next;
    for (const auto& [name, round] : rounds_) {
        next = earlier(next, round.ends);
    }
    return next;
}

// Between a change and `advance`, the one whose turn it was may have left.
const Layer& TurnScheduler::in_place_of(const Layer& highest, const LayerMap& layers) const {
    const std::optional<Name> name = round_of(highest);
    const auto round = name ? rounds_.find(*name) : rounds_.end();
    const auto current = round != rounds_.end() ? layers.find(*round->second.current) : layers.end();
    return current != layers.end() && in_one_round(highest, current->second) ? current->second : highest;
}

}  // namespace ch45x::display
