#pragma once

#include <map>

#include "client/mqtt/device.hpp"
#include "client/mqtt/topics.hpp"

/// The MQTT discovery messages that describe a panel to Home Assistant.
namespace ch45x::mqtt {

/// The platform of each component of a config, by its key.
using Components = std::map<std::string, std::string>;

/// The parts of a config, which is the payload for the topic `Topics::config`.
struct Config {
    Device device;

    /// The id of the bridge that announces it. It is sent as the device's serial number, because Home
    /// Assistant allows no keys of our own.
    std::string announcer{};

    /// False leaves out the components of the device.
    bool has_entities = true;

    /// Home Assistant keeps a component that a config merely omits. These are removed explicitly.
    Components removed{};

    /// These are announced with only what Home Assistant needs to load them.
    Components placeholders{};
};

std::string config_payload(const Config& config, const Topics& topics);

Components components_of(const Device& device, const Topics& topics);

struct ParsedConfig {
    std::string announcer;  ///< Empty if the config does not say.
    Components components;  ///< Includes the removed ones.
};

/// The payload is untrusted. This returns only components that a bridge could have announced, and none if the
/// payload is malformed.
ParsedConfig parse_config(std::string_view payload);

}  // namespace ch45x::mqtt
