#pragma once

#include <map>

#include "keypad/latch.hpp"
#include "keypad/layout.hpp"

namespace ch45x::keypad {

/// In the order of `key_actions`.
enum class Action { Press, Hold, Repeat, Release };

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

    [[nodiscard]] bool any_down() const { return !down_.empty(); }

private:
    struct Down {
        Action next = Action::Hold;
        std::optional<Instant> due;
    };

    const Layout& layout_;
    std::map<Crossing, Down> down_;
};

}  // namespace ch45x::keypad
