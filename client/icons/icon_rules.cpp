#include "client/icons/icon_rules.hpp"

#include <algorithm>

#include "common/system/file.hpp"

namespace ch45x::client {
namespace {

namespace fs = std::filesystem;

std::string read_attribute(const fs::path& path) {
    return std::string(trim(read_sysfs_file(path)));
}

// The ports of a switch chip are the only hardware that has a kind.
bool is_hardware(const NetworkLink& link) {
    return link.is_ethernet && (link.kind.empty() || link.kind == "dsa");
}

// Returns `lan`, `wifi`, or nothing. Drivers for cfg80211 set the device type, and older ones have a folder.
std::optional<std::string> icon_for(const NetworkLink& link, const fs::path& sysfs) {
    const fs::path device = sysfs / "class/net" / link.name;
    const Strings properties = split_words(read_attribute(device / "uevent"));
    const auto has_type = [&](const std::string& type) {
        return std::ranges::count(properties, "DEVTYPE=" + type) > 0;
    };
    if (has_type("wwan") || has_type("bluetooth")) {
        return std::nullopt;
    }
    return has_type("wlan") || exists((device / "wireless").string()) ? "wifi" : "lan";
}

bool is_behind_usb(const fs::path& disk) {
    std::error_code ignored;
    for (fs::path device = fs::canonical(disk, ignored); device.has_relative_path();
         device = device.parent_path()) {
        if (fs::read_symlink(device / "subsystem", ignored).filename() == "usb") {
            return true;
        }
    }
    return false;
}

// A card reader with no card has the size 0. Built-in eMMC has the type MMC.
std::optional<std::string> icon_for_disk(const fs::path& disk) {
    if (parse_integer(read_attribute(disk / "size")).value_or(0) == 0) {
        return std::nullopt;
    }
    if (const std::string type = read_attribute(disk / "device/type"); type == "SD" || type == "SDcombo") {
        return "sd";
    }
    return is_behind_usb(disk) ? std::optional("usb") : std::nullopt;
}

// A connector is called like "card0-HDMI-A-1". Built-in screens are left out, and so are analogue TV outputs,
// which can claim to be connected with no cable.
bool has_monitor(const fs::path& connector) {
    const Strings parts = split(connector.filename().string(), '-');
    return std::ranges::count(split_words("HDMI DP DVI VGA USB Virtual"), parts.at(1)) > 0 &&
           read_attribute(connector / "status") == "connected";
}

}  // namespace

std::set<std::string> lit_icons(const std::vector<NetworkLink>& links, const fs::path& sysfs) {
    std::set<std::string> lit;
    for (const NetworkLink& link : links) {
        if (const auto icon = link.has_carrier && is_hardware(link) ? icon_for(link, sysfs) : std::nullopt) {
            lit.insert(*icon);
        }
    }
    for (const std::string& disk : glob_paths(sysfs / "block/*")) {
        if (const auto icon = icon_for_disk(disk)) {
            lit.insert(*icon);
        }
    }
    if (std::ranges::any_of(glob_paths(sysfs / "class/drm/card*-?*"), has_monitor)) {
        lit.insert("hdmi");
    }
    return lit;
}

}  // namespace ch45x::client
