#include "wire/linux_hardware.hpp"

#include <sys/stat.h>

#include <cerrno>
#include <thread>

#include "common/system/file.hpp"
#include "common/text/utf8.hpp"
#include "wire/bus_pins.hpp"
#include "wire/device_errors.hpp"
#include "wire/gpiod.hpp"
#include "wire/kernel_drivers.hpp"

namespace ch45x::wire {
namespace {

// Delays up to this length busy-wait, because a sleep can overshoot the CH452's clock timeout by far.
constexpr auto max_busy_wait = 200us;

// Symbolic links are skipped. A Pi 5 has one, which would list the lines of its header twice.
Strings gpio_devices() {
    Strings devices = glob_paths("/dev/gpiochip*");
    std::erase_if(devices, [](const std::string& path) {
        struct stat file{};
        return lstat(path.c_str(), &file) != 0 || S_ISLNK(file.st_mode);
    });
    return devices;
}

// The mainline kernel names some lines of a Raspberry Pi's header by their function. Their offsets are still
// the familiar GPIO numbers, so "GPIO<offset>" is accepted too.
std::string raspberry_pi_name(const gpiod::ChipInfo& chip, unsigned offset) {
    const bool header =
        chip.label == "pinctrl-bcm2835" || chip.label == "pinctrl-bcm2711" || chip.label == "pinctrl-rp1";
    return header && offset <= 27 ? fmt::format("GPIO{}", offset) : "";
}

bool line_matches(const std::string& device, const gpiod::ChipInfo& chip, unsigned offset,
                  const LineName& name) {
    const std::string wanted = lower(name.name);
    if (name.offset) {
        return offset == *name.offset &&
               (wanted == lower(chip.label) || wanted == device || "/dev/" + wanted == device);
    }
    return wanted == lower(chip.lines[offset].name) || wanted == lower(raspberry_pi_name(chip, offset));
}

std::string preferred_line_name(const gpiod::ChipInfo& chip, unsigned offset) {
    for (const std::string& name : {raspberry_pi_name(chip, offset), chip.lines[offset].name}) {
        if (!name.empty() && name != "-" && name != "NC") {
            return name;
        }
    }
    return fmt::format("{}:{}", chip.label, offset);
}

std::string holder_name(const std::string& label) {
    if (label.empty()) {
        return "the kernel";
    }
    return is_held_by_i2c_gpio(label) ? "i2c-gpio" : label;
}

Error request_error(std::span<const Line> lines, int error_number) {
    if (error_number == EBUSY) {
        const gpiod::ChipInfo chip = gpiod::inspect(lines.front().device);
        for (const Line& line : lines) {
            if (line.offset < chip.lines.size() && chip.lines[line.offset].used) {
                const std::string& holder = chip.lines[line.offset].holder;
                const std::optional<std::string> driver = describe_line_driver(holder);
                return driver ? line_driver_error(line.name, *driver)
                              : line_error(line.name, error_number, holder);
            }
        }
    }
    return line_error(lines.front().name, error_number);
}

}  // namespace

Instant LinuxHardware::now() {
    return BootClock::now();
}

void LinuxHardware::delay(std::chrono::nanoseconds minimum) {
    if (minimum > max_busy_wait) {
        std::this_thread::sleep_for(minimum);
        return;
    }
    const Instant end = now() + minimum;
    while (now() < end) {
    }
}

Line LinuxHardware::find(const LineName& name) {
    std::vector<Line> found;
    Strings alternatives;
    int failure = ENOENT;
    for (const std::string& device : gpio_devices()) {
        const gpiod::ChipInfo chip = gpiod::inspect(device);
        failure = chip.error != 0 ? chip.error : failure;
        for (unsigned offset = 0; offset < chip.lines.size(); ++offset) {
            if (line_matches(device, chip, offset, name)) {
                found.push_back({device, offset, name});
                alternatives.push_back(quote(fmt::format("{}:{}", chip.label, offset)));
            }
        }
    }
    if (found.empty()) {
        throw line_error(name, failure);
    }
    if (found.size() > 1) {
        throw Error(Cause::Device, "{}: several lines are called {}; write {}", name.origin.place,
                    name.text(), join_as_list(alternatives));
    }
    return found.front();
}

std::unique_ptr<OutputLines> LinuxHardware::request_outputs(std::span<const Line> lines, Drive drive) {
    auto outputs = gpiod::request_outputs(lines, drive);
    if (!outputs) {
        throw request_error(lines, errno);
    }
    return outputs;
}

std::unique_ptr<InputLine> LinuxHardware::request_input(const Line& line) {
    auto input = gpiod::request_input(line, true);
    // The controller has no interrupt for this line.
    if (!input && (errno == ENODEV || errno == ENXIO)) {
        input = gpiod::request_input(line, false);
    }
    if (!input) {
        throw request_error({&line, 1}, errno);
    }
    return input;
}

std::vector<DeviceInfo> LinuxHardware::lines() {
    std::vector<DeviceInfo> found;
    for (const std::string& device : gpio_devices()) {
        const gpiod::ChipInfo chip = gpiod::inspect(device);
        std::map<unsigned, std::string> holders = pins_of_kernel_buses(device);
        for (unsigned offset = 0; offset < chip.lines.size(); ++offset) {
            if (const gpiod::LineInfo& line = chip.lines[offset]; line.used) {
                holders[offset] = holder_name(line.holder);
            }
            found.push_back({printable(preferred_line_name(chip, offset)), printable(holders[offset])});
        }
    }
    return found;
}

}  // namespace ch45x::wire
