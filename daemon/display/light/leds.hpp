#pragma once

#include "display/light/lit_crossings.hpp"

namespace ch45x::display {

/// A state that an LED has only for a time, or only while a connection is on the bus, or both.
struct TemporaryLedState {
    LedState state = LedState::Off;
    std::optional<Instant> expires{};
    std::optional<std::string> tie{};
};

/// The states of a panel's LEDs. The state that was set last shows. When a temporary state ends, the LED
/// returns to the last tied state whose connection is still there, or else to its lasting state.
class Leds {
public:
    /// Also ends the temporary states. Returns true if the state that shows, or the lasting one, has changed.
    bool set(const std::string& name, LedState state);

    /// Replaces a state that expires. A state that does not expire also replaces the earlier one of its
    /// connection, so an LED has at most one state for each connection, and one more.
    void set_temporarily(const std::string& name, const TemporaryLedState& state);

    void expire(Instant now);
    [[nodiscard]] std::optional<Instant> next_expiry() const;

    /// Returns true if the connection had a tied state.
    bool remove_client(const std::string& connection);

    /// Removes the LEDs that the panel does not have.
    void restrict_to(const WiringMap& map);

    [[nodiscard]] LedStates current() const;
    [[nodiscard]] const LedStates& lasting() const { return lasting_; }

private:
    LedStates lasting_;
    std::multimap<std::string, TemporaryLedState> temporary_;  ///< The states of one LED are oldest first.
};

}  // namespace ch45x::display
