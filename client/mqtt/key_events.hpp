#pragma once

#include <set>

#include "client/mqtt/settings.hpp"
#include "common/protocol/key_actions.hpp"

namespace ch45x::mqtt {

/// Returns the event types that a key can send in this style.
Strings event_types(EventStyle style);

/// Turns the actions of one panel's keys into the payloads of Home Assistant's event entities.
class KeyEvents {
public:
    explicit KeyEvents(EventStyle style) : style_(style) {}

    /// Returns nothing for an action that has no event.
    std::optional<std::string> payload_for(const std::string& key, Action action);

private:
    std::optional<std::string> standard_payload_for(const std::string& key, Action action);

    EventStyle style_;
    std::set<std::string> held_keys_;
};

}  // namespace ch45x::mqtt
