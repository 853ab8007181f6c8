#pragma once

#include "client/bring_up/setup/survey.hpp"

/// The parts of a panel file, with only what differs from the defaults.
namespace ch45x::client {

using Settings = std::vector<std::pair<std::string, std::string>>;
using NamedKeys = std::vector<std::pair<std::string, Crossing>>;

std::string chip_text(const Settings& settings);
std::string display_text(const Survey& survey, const Bytes& lightable);
std::string keys_text(const NamedKeys& keys);
std::string idle_text(const std::string& clock_format);

}  // namespace ch45x::client
