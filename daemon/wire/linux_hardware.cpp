#include "wire/linux_hardware.hpp"

#include <sys/stat.h>

#include <cerrno>
#include <thread>

#include "common/file.hpp"
#include "common/utf8.hpp"
#include "wire/device_errors.hpp"
#include "wire/gpiod.hpp"
#include "wire/linux_i2c.hpp"

namespace ch45x::wire {
namespace {

// A sleep can overshoot by far more than a CH452 lets a clock phase last.
constexpr auto longest_spin = 200us;

// A Pi 5 has symbolic links among these, which would list its header twice.
Strings gpio_devices() {
    Strings devices = paths_like("/dev/gpiochip*");
    std::erase_if(devices, [](const std::string& path) {
        struct stat file {};
        return lstat(path.c_str(), &file) != 0 || S_ISLNK(file.st_mode);
    });
    return devices;
}

std::vector<unsigned> offsets_called(const gpiod::ChipInfo& chip, const LineName& name) {
    std::vector<unsigned> offsets;
    for (unsigned offset = 0; offset < chip.lines.size(); ++offset) {
        const std::string& candidate = name.offset ? chip.label : chip.lines[offset].name;
        if (name.offset.value_or(offset) == offset && lower(candidate) == lower(name.name)) {
            offsets.push_back(offset);
        }
    }
    return offsets;
}

Error refusal(std::span<const Line> lines, int number) {
    if (number == EBUSY) {
        const gpiod::ChipInfo chip = gpiod::inspect(lines.front().device);
        for (const Line& line : lines) {
            if (line.offset < chip.lines.size() && chip.lines[line.offset].used) {
                return line_error(line.name, number, chip.lines[line.offset].holder);
            }
        }
    }
    return line_error(lines.front().name, number);
}

}  // namespace

Instant LinuxHardware::now() {
    return std::chrono::steady_clock::now();
}

void LinuxHardware::delay(std::chrono::nanoseconds least) {
    if (least > longest_spin) {
        std::this_thread::sleep_for(least);
        return;
    }
    const Instant end = now() + least;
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
        for (const unsigned offset : offsets_called(chip, name)) {
            found.push_back({device, offset, name});
            alternatives.push_back(quote(fmt::format("{}:{}", chip.label, offset)));
        }
    }
    if (found.empty()) {
        throw line_error(name, failure);
    }
    if (found.size() > 1) {
        throw Error(Cause::Device, "{}: several lines are called {}; write {}", name.origin.place,
                    name.text(), list_of(alternatives));
    }
    return found.front();
}

std::unique_ptr<OutputLines> LinuxHardware::request_outputs(std::span<const Line> lines, Drive drive) {
    auto outputs = gpiod::request_outputs(lines, drive);
    if (!outputs) {
        throw refusal(lines, errno);
    }
    return outputs;
}

std::unique_ptr<InputLine> LinuxHardware::request_input(const Line& line) {
    auto input = gpiod::request_input(line);
    if (!input) {
        throw refusal({&line, 1}, errno);
    }
    return input;
}

std::unique_ptr<I2cAdapter> LinuxHardware::open_i2c(const BusName& name) {
    return linux_i2c::open_bus(name);
}

std::vector<Offer> LinuxHardware::buses() {
    return linux_i2c::buses();
}

std::vector<Offer> LinuxHardware::lines() {
    std::vector<Offer> found;
    for (const std::string& device : gpio_devices()) {
        const gpiod::ChipInfo chip = gpiod::inspect(device);
        for (unsigned offset = 0; offset < chip.lines.size(); ++offset) {
            const gpiod::LineInfo& line = chip.lines[offset];
            const bool named = !line.name.empty() && line.name != "-" && line.name != "NC";
            const std::string holder = line.holder.empty() ? "the kernel" : line.holder;
            found.push_back({printable(named ? line.name : fmt::format("{}:{}", chip.label, offset)),
                             line.used ? printable(holder) : ""});
        }
    }
    return found;
}

}  // namespace ch45x::wire
