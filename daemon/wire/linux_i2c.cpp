// The I2C part of LinuxHardware: access to `/dev/i2c-N` through libi2c.

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

// The header of libi2c 4.3 lacks its own extern "C".
extern "C" {
#include <i2c/smbus.h>
}

#include <algorithm>
#include <cerrno>

#include "common/protocol/shared_errors.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"
#include "wire/device_errors.hpp"
#include "wire/kernel_drivers.hpp"
#include "wire/linux_hardware.hpp"

namespace ch45x::wire {
namespace {

constexpr auto monitor_check_interval = 1s;

std::vector<DeviceInfo> all_buses() {
    std::vector<DeviceInfo> found;
    for (const std::string& folder : glob_paths("/sys/class/i2c-dev/i2c-*")) {
        try {
            const std::string adapter = read_file(folder + "/name", 4096);
            found.push_back({"/dev" + folder.substr(folder.rfind('/')), printable(trim(adapter))});
        } catch (const Error&) {
            continue;  // The adapter was removed after the folder was listed.
        }
    }
    return found;
}

// Whether the bus at `path` is in a folder of /sys that matches the pattern.
bool is_in_sysfs_folder(std::string_view pattern, const std::string& path) {
    return std::ranges::any_of(
        glob_paths(fmt::format("/sys/{}/i2c-*", pattern)),
        [&](const std::string& found) { return "/dev" + found.substr(found.rfind('/')) == path; });
}

// The adapter's name does not show this. In sysfs, a connector links to its HDMI DDC bus, and contains its
// DisplayPort bus.
bool is_monitor_bus(const std::string& path) {
    return is_in_sysfs_folder("class/drm/*/ddc/i2c-dev", path) || is_in_sysfs_folder("class/drm/*", path);
}

std::string suggest_other_buses() {
    Strings others;
    for (const DeviceInfo& bus : all_buses()) {
        if (!is_monitor_bus(bus.name)) {
            others.push_back(fmt::format("{} ({})", bus.name, bus.detail));
        }
    }
    return others.empty() ? "" : ", or choose " + join_as_list(others);
}

Error missing_bus_error(const BusName& name) {
    if (all_buses().empty() && !glob_paths("/sys/bus/i2c/devices/i2c-*").empty()) {
        return {Cause::Device,
                "{}: I2C bus {} does not exist, because the module i2c-dev is not loaded; run `sudo modprobe "
                "i2c-dev`. If I2C is off as well, {}",
                name.origin.place, name.name, how_to_turn_i2c_on};
    }
    return {Cause::Device, "{}{}", bus_error(name, ENOENT).what(), suggest_other_buses()};
}

// A monitor treats writes to 0x30 and 0x37 as commands. Bus numbers change between kernels, so a monitor's
// bus is accepted only if the panel file gives its adapter name.
void reject_monitor_bus(const BusName& name) {
    if (!is_monitor_bus(name.name)) {
        return;
    }
    for (const DeviceInfo& bus : all_buses()) {
        if (bus.name == name.name) {
            throw Error(Cause::Device,
                        "{}: I2C bus {} belongs to a monitor connector, so I2C may be off; {}{}. If the chip "
                        "is really on that connector, write i2c = {}",
                        name.origin.place, name.name, how_to_turn_i2c_on, suggest_other_buses(),
                        quote(bus.detail));
        }
    }
}

std::string resolve_bus_path(const BusName& name) {
    if (name.name.starts_with('/')) {
        reject_monitor_bus(name);
        return name.name;
    }
    Strings matches;
    for (const DeviceInfo& bus : all_buses()) {
        if (lower(bus.detail) == lower(name.name)) {
            matches.push_back(bus.name);
        }
    }
    if (matches.empty()) {
        throw missing_bus_error(name);
    }
    if (matches.size() > 1) {
        throw Error(Cause::Device, "{}: several I2C adapters are called {}; choose {}", name.origin.place,
                    quote(name.name), join_as_list(matches));
    }
    return matches.front();
}

class LinuxI2cAdapter final : public I2cAdapter {
public:
    LinuxI2cAdapter(FileDescriptor device, BusName name, std::string path)
        : device_(std::move(device)),
          name_(std::move(name)),
          path_(std::move(path)),
          bit_banged_(is_in_sysfs_folder("bus/platform/drivers/i2c-gpio/*", path_)) {
        if (ioctl(device_.get(), I2C_FUNCS, &functions_) < 0) {
            throw bus_error(name_, errno);
        }
    }

    bool send(Byte address, Byte data, OnNak on_nak) override {
        select(address);
        if (on_nak == OnNak::Ignore) {
            return transfer_ignoring_nak(address, 0, data);
        }
        return acknowledged(i2c_smbus_write_byte(device_.get(), data));
    }

    std::optional<Byte> receive(Byte address, OnNak on_nak) override {
        select(address);
        if (on_nak == OnNak::Ignore) {
            Byte data = 0;
            return transfer_ignoring_nak(address, I2C_M_RD, data) ? std::optional(data) : std::nullopt;
        }
        const int result = i2c_smbus_read_byte(device_.get());
        return acknowledged(result) ? std::optional(static_cast<Byte>(result)) : std::nullopt;
    }

    void check_address(Byte address) override { select(address); }

    [[nodiscard]] bool is_bit_banged() const override { return bit_banged_; }

private:
    // This is also called before I2C_RDWR, which does not check whether a kernel driver owns the address.
    void select(Byte address) {
        check_for_monitor();
        if (selected_ != address &&
            ioctl(device_.get(), I2C_SLAVE, static_cast<unsigned long>(address)) < 0) {
            throw errno == EBUSY ? address_error(name_, address, describe_address_driver(path_, address))
                                 : bus_error(name_, errno);
        }
        selected_ = address;
    }

    // A monitor's driver can load after the bus was opened, and only then does sysfs show whose bus it is.
    void check_for_monitor() {
        if (const Instant now = BootClock::now(); now >= next_monitor_check_) {
            reject_monitor_bus(name_);
            next_monitor_check_ = now + monitor_check_interval;
        }
    }

    // libi2c has no way to ignore a NAK.
    bool transfer_ignoring_nak(Byte address, unsigned flags, Byte& data) {
        if ((functions_ & I2C_FUNC_PROTOCOL_MANGLING) == 0) {
            return false;
        }
        i2c_msg message{address, static_cast<__u16>(flags | I2C_M_IGNORE_NAK), 1, &data};
        i2c_rdwr_ioctl_data transfer{&message, 1};
        return acknowledged(ioctl(device_.get(), I2C_RDWR, &transfer));
    }

    // Different adapters report a NAK with different errno values.
    [[nodiscard]] bool acknowledged(int result) const {
        if (result < 0 && errno != ENXIO && errno != EREMOTEIO && errno != EIO) {
            throw bus_error(name_, errno);
        }
        return result >= 0;
    }

    FileDescriptor device_;
    BusName name_;
    std::string path_;
    bool bit_banged_;
    unsigned long functions_ = 0;
    std::optional<Byte> selected_;
    Instant next_monitor_check_ = BootClock::now() + monitor_check_interval;  ///< `open_i2c` makes the first.
};

}  // namespace

std::unique_ptr<I2cAdapter> LinuxHardware::open_i2c(const BusName& name) {
    const std::string path = resolve_bus_path(name);
    FileDescriptor device(open(path.c_str(), O_RDWR | O_CLOEXEC | O_NOCTTY));
    if (!device) {
        throw errno == ENOENT ? missing_bus_error(name) : bus_error(name, errno);
    }
    return std::make_unique<LinuxI2cAdapter>(std::move(device), name, path);
}

std::vector<DeviceInfo> LinuxHardware::buses() {
    std::vector<DeviceInfo> found = all_buses();
    std::erase_if(found, [](const DeviceInfo& bus) { return is_monitor_bus(bus.name); });
    return found;
}

}  // namespace ch45x::wire
