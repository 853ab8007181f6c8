#pragma once

#include <map>

#include "common/actions.hpp"
#include "keypad/latch.hpp"
#include "keypad/layout.hpp"

namespace ch45x::keypad {

struct Event {
    Key key;
    Action action = Action::Press;
    Instant at;
};

/// Names keys, and adds `hold` and `repeat` to their presses and releases.
class Gestures {
public:
    explicit Gestures(const Layout& layout) : layout_(layout) {}

    Event take(Change change, Instant now);

    /// The holds and repeats that are due.
    std::vector<Event> advance(Instant now);
    [[nodiscard]] std::optional<Instant> next_due() const;

private:
    struct Down {
        Action next = Action::Hold;
        std::optional<Instant> due;
    };

    const Layout& layout_;
    std::map<Crossing, Down> down_;
};

}  // namespace ch45x::keypad
