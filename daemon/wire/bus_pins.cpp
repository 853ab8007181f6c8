#include "wire/bus_pins.hpp"

#include <fmt/core.h>

#include "common/system/file.hpp"

namespace ch45x::wire {
namespace {

// Device tree numbers are 32 bits wide and big-endian.
std::vector<unsigned> read_tree_numbers(const std::string& path) {
    const std::string bytes = read_sysfs_file(path);
    std::vector<unsigned> numbers(bytes.size() / 4);
    for (std::size_t i = 0; i < numbers.size() * 4; ++i) {
        numbers[i / 4] = numbers[i / 4] << 8U | static_cast<Byte>(bytes[i]);
    }
    return numbers;
}

// A pin group has `brcm,pins = <2 3>`, or `pins = "gpio2", "gpio3"` in its own node or in child nodes.
std::vector<unsigned> pins_of_group(const std::string& group) {
    std::vector<unsigned> pins = read_tree_numbers(group + "/brcm,pins");
    Strings lists = glob_paths(group + "/*/pins");
    lists.push_back(group + "/pins");
    for (const std::string& list : lists) {
        for (const std::string& name : split(read_sysfs_file(list), '\0')) {
            if (const auto number = name.starts_with("gpio") ? parse_integer(name.substr(4)) : std::nullopt) {
                pins.push_back(static_cast<unsigned>(*number));
            }
        }
    }
    return pins;
}

// Only buses with a bound driver are active. Each refers to its pin groups by phandle.
std::map<unsigned, std::string> buses_by_phandle() {
    std::map<unsigned, std::string> buses;
    for (const char* pattern : {"platform/devices/*.i2c", "platform/devices/*.spi",
                                "platform/devices/*.serial", "amba/devices/*.serial"}) {
        for (const std::string& driver : glob_paths(fmt::format("/sys/bus/{}/driver", pattern))) {
            const std::string bus = driver.substr(0, driver.rfind('/'));
            for (const unsigned phandle : read_tree_numbers(bus + "/of_node/pinctrl-0")) {
                buses[phandle] = bus.substr(bus.rfind('/') + 1);
            }
        }
    }
    return buses;
}

}  // namespace

std::map<unsigned, std::string> pins_of_kernel_buses(const std::string& gpio_device) {
    const std::map<unsigned, std::string> buses = buses_by_phandle();
    const std::string controller = "/sys/bus/gpio/devices" + gpio_device.substr(gpio_device.rfind('/'));
    std::map<unsigned, std::string> holders;
    for (const std::string& file : glob_paths(controller + "/of_node/*/phandle")) {
        const std::vector<unsigned> phandle = read_tree_numbers(file);
        if (phandle.empty() || !buses.contains(phandle.front())) {
            continue;
        }
        for (const unsigned pin : pins_of_group(file.substr(0, file.rfind('/')))) {
            holders[pin] = buses.at(phandle.front());
        }
    }
    return holders;
}

}  // namespace ch45x::wire
