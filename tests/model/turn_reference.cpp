#include "tests/model/turn_reference.hpp"

#include <algorithm>

namespace ch45x::test {

void TurnReference::update(const std::vector<Member>& members) {
    for (const Member& member : members) {
        if (std::ranges::count(line_, member.layer) == 0) {
            line_.push_back(member.layer);
        }
    }
    for (const auto& [round, turn] : std::map(turns_)) {
        const auto member = std::ranges::find(members, turn.layer, &Member::layer);
        const bool has_left = member == members.end() || member->round != round;
        if (has_left || (turn.seconds_shown >= member->seconds &&
                         std::ranges::count(members, round, &Member::round) > 1)) {
            std::erase(line_, turn.layer);
            line_.push_back(turn.layer);
            turns_.erase(round);
        }
    }
    for (const unsigned layer : line_) {
        if (const auto member = std::ranges::find(members, layer, &Member::layer); member != members.end()) {
            turns_.try_emplace(member->round, Turn{layer}).first->second.is_visible = member->is_visible;
        }
    }
}

void TurnReference::pass_one_second() {
    for (auto& [round, turn] : turns_) {
        turn.seconds_shown += turn.is_visible ? 1 : 0;
    }
}

}  // namespace ch45x::test
