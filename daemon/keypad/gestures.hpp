#pragma once

#include <map>

#include "common/protocol/key_actions.hpp"
#include "keypad/latch.hpp"
#include "keypad/layout.hpp"

namespace ch45x::keypad {

/// Identifies who may receive a key's events. See `KeyRouter`.
using RecipientId = std::uint64_t;

struct Event {
    Key key;
    Action action = Action::Press;
    Instant at;
    RecipientId recipient = 0;  ///< The same for all events that follow from one press.
};

/// Turns presses and releases into events with key names, and adds `hold`, `repeat`, `click` and `double`.
class Gestures {
public:
    explicit Gestures(const Layout& layout) : layout_(layout) {}

    /// The press is the last event returned. Two taps make a `double` only if they have the same recipient
    /// and no other key was pressed between them.
    std::vector<Event> press(Crossing at, RecipientId recipient, Instant now);

    /// The key must be down. A `lost` release does not make a click.
    std::vector<Event> release(Crossing at, bool lost, Instant now);

    /// Releases every key, and returns any pending click first.
    std::vector<Event> release_all(Instant now);

    /// Returns the holds, repeats and clicks that are due.
    std::vector<Event> advance(Instant now);
    [[nodiscard]] std::optional<Instant> next_due() const;

    struct HeldKey {
        Event press;
        bool is_second_tap = false;
        Action next = Action::Hold;
        std::optional<Instant> due{};
    };

    [[nodiscard]] const std::map<Crossing, HeldKey>& down() const { return down_; }

private:
    void flush_pending_click(std::vector<Event>& events, Instant now);

    const Layout& layout_;
    std::map<Crossing, HeldKey> down_;
    std::optional<Event> pending_tap_;  ///< A release that can still become part of a `double`.
};

}  // namespace ch45x::keypad
