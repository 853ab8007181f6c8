#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace ch45x::test {

/// A model of the layers that take turns: the one that has waited longest goes next.
class TurnReference {
public:
    /// A field and a priority.
    using Round = std::pair<std::string, std::int32_t>;

    struct Member {
        unsigned layer;
        Round round;
        unsigned seconds;
        bool is_visible;  ///< Its round is neither covered nor dark.
    };

    /// `members` are all the layers that have content and a turn.
    void update(const std::vector<Member>& members);
    void pass_one_second();

    [[nodiscard]] unsigned current(const Round& round) const { return turns_.at(round).layer; }

private:
    struct Turn {
        unsigned layer = 0;
        unsigned seconds_shown = 0;
        bool is_visible = false;
    };

    std::map<Round, Turn> turns_;
    std::vector<unsigned> line_;  ///< Every layer that has had a turn flag. The first has waited longest.
};

}  // namespace ch45x::test
