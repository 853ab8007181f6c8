#pragma once

#include <filesystem>
#include <set>

#include "client/icons/links.hpp"

/// Decides which icons are lit.
namespace ch45x::client {

/// Returns those of `icon_names` that are lit for these interfaces, and for the devices under `sysfs`.
std::set<std::string> lit_icons(const std::vector<NetworkLink>& links, const std::filesystem::path& sysfs);

}  // namespace ch45x::client
