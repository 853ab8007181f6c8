#include "wire/kernel_drivers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::wire {
namespace {

namespace fs = std::filesystem;

std::string how_to_unload(const std::string& module) {
    return fmt::format("add the line \"blacklist {}\" to /etc/modprobe.d/ch45x.conf, and reboot",
                       printable(module));
}

// A driver's folder has an entry for each of its devices, such as "3-0024". A module's folder has one for
// each of its drivers.
std::optional<std::string> describe_i2c_driver(const std::string& device_pattern) {
    const Strings bound = glob_paths("/sys/bus/i2c/drivers/*/" + device_pattern);
    if (bound.empty()) {
        return std::nullopt;
    }
    const std::string driver = fs::path(bound.front()).parent_path().filename();
    const Strings entries = glob_paths("/sys/module/*/drivers/i2c:" + driver);
    return fmt::format("the kernel driver {}. If that is a driver for this chip, {}", quote(driver),
                       entries.empty()
                           ? "remove its device from the device tree, and reboot"
                           : how_to_unload(fs::path(entries.front()).parent_path().parent_path().filename()));
}

// i2c-gpio labels its lines "scl" and "sda". With an old device tree, it uses the name of its device.
std::vector<fs::path> i2c_gpio_buses_for(const std::string& holder) {
    std::vector<fs::path> buses;
    for (const fs::path bus : glob_paths("/sys/bus/platform/drivers/i2c-gpio/*/i2c-*")) {
        if (holder == "scl" || holder == "sda" || holder == bus.parent_path().filename()) {
            buses.push_back(bus);
        }
    }
    return buses;
}

std::string describe_i2c_gpio(const std::vector<fs::path>& buses) {
    Strings settings;
    std::string drivers;
    for (const fs::path& bus : buses) {
        const std::string number = bus.filename().string().substr(std::string_view("i2c-").size());
        settings.push_back("i2c = " + number);
        if (const auto driver = describe_i2c_driver(number + "-*")) {
            drivers += fmt::format(". Bus {} is also used by {}", number, *driver);
        }
    }
    return fmt::format(
        "the kernel driver \"i2c-gpio\". If the chip is on that bus, write {} in place of scl and sda; "
        "otherwise choose another line{}",
        join_as_list(settings), drivers);
}

}  // namespace

std::optional<std::string> describe_address_driver(const std::string& bus_path, unsigned address) {
    return describe_i2c_driver(fmt::format("{}-{:04x}", bus_path.substr(bus_path.rfind('-') + 1), address));
}

std::optional<std::string> describe_line_driver(const std::string& holder) {
    if (const std::vector<fs::path> buses = i2c_gpio_buses_for(holder); !buses.empty()) {
        return describe_i2c_gpio(buses);
    }
    // Some drivers, such as OpenVFD, label their lines with the name of their module. Only a module that can
    // be unloaded has an `initstate`.
    std::string module = holder;
    std::ranges::replace(module, '-', '_');
    if (exists(fmt::format("/sys/module/{}/initstate", module))) {
        return fmt::format("the kernel driver {}; choose another line, or {}", quote(holder),
                           how_to_unload(module));
    }
    return std::nullopt;
}

bool is_held_by_i2c_gpio(const std::string& holder) {
    return !i2c_gpio_buses_for(holder).empty();
}

}  // namespace ch45x::wire
