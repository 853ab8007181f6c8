#pragma once

#include "client/bring_up/setup/display_wiring.hpp"

/// Formats the tables of a panel file. Settings that have their default value are left out.
namespace ch45x::client {

using ChipSettings = std::vector<std::pair<std::string, std::string>>;
using NamedKeys = std::vector<std::pair<std::string, Crossing>>;

std::string format_chip_table(const ChipSettings& settings);

/// With a `start_text`, the panel shows that for a few seconds after each boot.
std::string format_display_table(const DisplayWiring& wiring, const Bytes& drivable,
                                 const std::string& start_text = "");
std::string format_keys_table(const NamedKeys& keys);
std::string format_idle_table(const std::string& clock_format);

}  // namespace ch45x::client
