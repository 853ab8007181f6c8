#include "display/light/leds.hpp"

#include <utility>

namespace ch45x::display {

bool Leds::set(const std::string& name, LedState state) {
    const LedState shown = current()[name];
    temporary_.erase(name);
    return std::exchange(lasting_[name], state) != state || shown != state;
}

void Leds::set_temporarily(const std::string& name, const TemporaryLedState& state) {
    for (auto [item, end] = temporary_.equal_range(name); item != end;) {
        const TemporaryLedState& old = item->second;
        item = old.expires || (!state.expires && old.tie == state.tie) ? temporary_.erase(item)
                                                                       : std::next(item);
    }
    temporary_.emplace(name, state);
}

void Leds::expire(Instant now) {
    std::erase_if(temporary_,
                  [&](const auto& item) { return item.second.expires && *item.second.expires <= now; });
}

std::optional<Instant> Leds::next_expiry() const {
    std::optional<Instant> next;
    for (const auto& [name, state] : temporary_) {
        next = earlier(next, state.expires);
    }
    return next;
}

bool Leds::remove_client(const std::string& connection) {
    return std::erase_if(temporary_, [&](const auto& item) { return item.second.tie == connection; }) > 0;
}

void Leds::restrict_to(const WiringMap& map) {
    const auto is_missing = [&](const auto& item) { return crossings_of(map, item.first).empty(); };
    std::erase_if(lasting_, is_missing);
    std::erase_if(temporary_, is_missing);
}

LedStates Leds::current() const {
    LedStates states = lasting_;
    for (const auto& [name, temporary] : temporary_) {
        states[name] = temporary.state;
    }
    return states;
}

}  // namespace ch45x::display
