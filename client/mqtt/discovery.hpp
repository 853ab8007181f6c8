#pragma once

#include "client/mqtt/topics.hpp"

/// The MQTT discovery messages that describe a panel to Home Assistant.
namespace ch45x::mqtt {

struct Device {
    std::string panel;
    std::string model{};
    Strings leds{};
    Strings keys{};
};

/// Returns the payload for the topic `Topics::config`.
std::string discovery_payload(const Device& device, const Topics& topics);

/// Home Assistant keeps a component that a new config merely omits. This returns a payload that explicitly
/// removes the components that are in `old` but not in `current`, if there are any. `old` is untrusted.
std::optional<std::string> removal_payload(std::string_view current, std::string_view old);

}  // namespace ch45x::mqtt
