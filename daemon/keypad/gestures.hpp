#pragma once

#include <map>

#include "common/protocol/key_actions.hpp"
#include "keypad/latch.hpp"
#include "keypad/layout.hpp"

namespace ch45x::keypad {

/// Stands for those who may hear a key.
using RecipientId = std::uint64_t;

struct Event {
    Key key;
    Action action = Action::Press;
    Instant at;
    RecipientId recipient = 0;  ///< Those of its press.
};

/// Names keys, and adds `hold`, `repeat`, `click` and `double` to their presses and releases.
class Gestures {
public:
    explicit Gestures(const Layout& layout) : layout_(layout) {}

    /// The press comes last. Two taps make a `double` only if they have the same hearers, and no key between.
    std::vector<Event> press(Crossing at, RecipientId recipient, Instant now);

    /// The key must be down. A release that is `lost` makes no click.
    std::vector<Event> release(Crossing at, bool lost, Instant now);

    /// Ends all that has begun.
    std::vector<Event> release_all(Instant now);

    /// The holds, repeats and clicks that are due.
    std::vector<Event> advance(Instant now);
    [[nodiscard]] std::optional<Instant> next_due() const;

    struct Down {
        Event press;
        bool is_second = false;
        Action next = Action::Hold;
        std::optional<Instant> due{};
    };

    [[nodiscard]] const std::map<Crossing, Down>& down() const { return down_; }

private:
    void settle_click(std::vector<Event>& events, Instant now);

    const Layout& layout_;
    std::map<Crossing, Down> down_;
    std::optional<Event> tap_;  ///< A release that may yet be the first half of a `double`.
};

}  // namespace ch45x::keypad
