#include "client/mqtt/key_events.hpp"

#include <fmt/core.h>

namespace ch45x::mqtt {
namespace {

std::string event_payload(std::string_view type, std::string_view more_members = "") {
    return fmt::format(R"({{"event_type": "{}"{}}})", type, more_members);
}

}  // namespace

Strings event_types(EventStyle style) {
    if (style == EventStyle::Standard) {
        return {"press_start", "press_end", "long_press_start", "long_press_end", "multi_press_end"};
    }
    return {"press", "click", "double", "hold", "release"};
}

std::optional<std::string> KeyEvents::payload_for(const std::string& key, Action action) {
    if (style_ == EventStyle::Standard) {
        return standard_payload_for(key, action);
    }
    return action != Action::Repeat ? std::optional(event_payload(name_of(action, key_actions)))
                                    : std::nullopt;
}

// A short press has no event at its release, because only the click says that no second press followed.
std::optional<std::string> KeyEvents::standard_payload_for(const std::string& key, Action action) {
    switch (action) {
        case Action::Press:
            held_keys_.erase(key);
            return event_payload("press_start");
        case Action::Click:
            return event_payload("press_end");
        case Action::Double:
            return event_payload("multi_press_end", R"(, "multi_press_count": 2)");
        case Action::Hold:
            held_keys_.insert(key);
            return event_payload("long_press_start");
        case Action::Release:
            return held_keys_.erase(key) > 0 ? std::optional(event_payload("long_press_end")) : std::nullopt;
        default:
            return std::nullopt;
    }
}

}  // namespace ch45x::mqtt
