#pragma once

#include "client/mqtt/topics.hpp"

/// What Home Assistant is told of a panel.
namespace ch45x::mqtt {

struct Device {
    std::string panel;
    std::string model{};
    Strings leds{};
    Strings keys{};
};

/// The payload for `Topics::config`.
std::string config_of(const Device& device, const Topics& topics);

/// Home Assistant keeps a component that is only left out. This gives the payload that removes those which
/// the `old` config has and the `current` one has not, if there are any. `old` may be anything.
std::optional<std::string> with_removals(std::string_view current, std::string_view old);

}  // namespace ch45x::mqtt
