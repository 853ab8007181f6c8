#include "wire/linux_i2c.hpp"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

// libi2c 4.3's header does not say this itself.
extern "C" {
#include <i2c/smbus.h>
}

#include <algorithm>
#include <cerrno>

#include "common/protocol/shared_errors.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"
#include "wire/device_errors.hpp"

namespace ch45x::wire::linux_i2c {
namespace {

class Adapter final : public I2cAdapter {
public:
    Adapter(FileDescriptor device, BusName name, bool bit_banged)
        : device_(std::move(device)), name_(std::move(name)), bit_banged_(bit_banged) {
        if (ioctl(device_.get(), I2C_FUNCS, &functions_) < 0) {
            throw bus_error(name_, errno);
        }
    }

    bool send(Byte address, Byte data, OnNak on_nak) override {
        select(address);
        if (on_nak == OnNak::GoOn) {
            return transfer_past_nak(address, 0, data);
        }
        return acknowledged(i2c_smbus_write_byte(device_.get(), data));
    }

    std::optional<Byte> receive(Byte address, OnNak on_nak) override {
        select(address);
        if (on_nak == OnNak::GoOn) {
            Byte data = 0;
            return transfer_past_nak(address, I2C_M_RD, data) ? std::optional(data) : std::nullopt;
        }
        const int result = i2c_smbus_read_byte(device_.get());
        return acknowledged(result) ? std::optional(static_cast<Byte>(result)) : std::nullopt;
    }

    [[nodiscard]] bool is_bit_banged() const override { return bit_banged_; }

private:
    // Also before I2C_RDWR, which would not notice a kernel driver at the address.
    void select(Byte address) {
        if (selected_ != address &&
            ioctl(device_.get(), I2C_SLAVE, static_cast<unsigned long>(address)) < 0) {
            throw errno == EBUSY ? address_error(name_, address) : bus_error(name_, errno);
        }
        selected_ = address;
    }

    // libi2c has no way to ignore a NAK.
    bool transfer_past_nak(Byte address, unsigned flags, Byte& data) {
        if ((functions_ & I2C_FUNC_PROTOCOL_MANGLING) == 0) {
            return false;
        }
        i2c_msg message{address, static_cast<__u16>(flags | I2C_M_IGNORE_NAK), 1, &data};
        i2c_rdwr_ioctl_data transfer{&message, 1};
        return acknowledged(ioctl(device_.get(), I2C_RDWR, &transfer));
    }

    // Adapters do not agree on the errno of a NAK.
    [[nodiscard]] bool acknowledged(int result) const {
        if (result < 0 && errno != ENXIO && errno != EREMOTEIO && errno != EIO) {
            throw bus_error(name_, errno);
        }
        return result >= 0;
    }

    FileDescriptor device_;
    BusName name_;
    bool bit_banged_;
    unsigned long functions_ = 0;
    std::optional<Byte> selected_;
};

std::vector<DeviceInfo> every_bus() {
    std::vector<DeviceInfo> found;
    for (const std::string& folder : glob_paths("/sys/class/i2c-dev/i2c-*")) {
        try {
            const std::string adapter = read_file(folder + "/name", 4096);
            found.push_back({"/dev" + folder.substr(folder.rfind('/')), printable(trim(adapter))});
        } catch (const Error&) {
            continue;  // It was unplugged a moment ago.
        }
    }
    return found;
}

// Whether the bus at `path` is in a folder of /sys that matches the pattern.
bool is_within(std::string_view pattern, const std::string& path) {
    return std::ranges::any_of(
        glob_paths(fmt::format("/sys/{}/i2c-*", pattern)),
        [&](const std::string& found) { return "/dev" + found.substr(found.rfind('/')) == path; });
}

// An adapter's name does not tell. HDMI's DDC is a link of its connector, and DisplayPort's a child.
bool serves_a_display(const std::string& path) {
    return is_within("class/drm/*/ddc/i2c-dev", path) || is_within("class/drm/*", path);
}

std::string other_choices() {
    Strings others;
    for (const DeviceInfo& bus : buses()) {
        others.push_back(fmt::format("{} ({})", bus.name, bus.detail));
    }
    return others.empty() ? "" : ", or choose " + join_as_list(others);
}

Error absent(const BusName& name) {
    if (every_bus().empty() && !glob_paths("/sys/bus/i2c/devices/i2c-*").empty()) {
        return {Cause::Device,
                "{}: I2C bus {} does not exist, because the module i2c-dev is not loaded; run `sudo modprobe "
                "i2c-dev`. If I2C is off as well, {}",
                name.origin.place, name.name, how_to_turn_i2c_on};
    }
    return {Cause::Device, "{}{}", bus_error(name, ENOENT).what(), other_choices()};
}

// A monitor takes 0x30 and 0x37 as commands. Numbers move between kernels, so only a name shows intent.
void refuse_a_displays_bus(const BusName& name) {
    for (const DeviceInfo& bus : every_bus()) {
        if (bus.name == name.name && serves_a_display(bus.name)) {
            throw Error(
                Cause::Device,
                "{}: I2C bus {} is that of a monitor's connector, so I2C may be off; {}{}. If the chip is "
                "really on that connector, write i2c = {}",
                name.origin.place, name.name, how_to_turn_i2c_on, other_choices(), quote(bus.detail));
        }
    }
}

std::string path_of(const BusName& name) {
    if (name.name.starts_with('/')) {
        refuse_a_displays_bus(name);
        return name.name;
    }
    Strings matches;
    for (const DeviceInfo& bus : every_bus()) {
        if (lower(bus.detail) == lower(name.name)) {
            matches.push_back(bus.name);
        }
    }
    if (matches.empty()) {
        throw absent(name);
    }
    if (matches.size() > 1) {
        throw Error(Cause::Device, "{}: several I2C adapters are called {}; choose {}", name.origin.place,
                    quote(name.name), join_as_list(matches));
    }
    return matches.front();
}

}  // namespace

std::unique_ptr<I2cAdapter> open_bus(const BusName& name) {
    const std::string path = path_of(name);
    FileDescriptor device(open(path.c_str(), O_RDWR | O_CLOEXEC | O_NOCTTY));
    if (!device) {
        throw errno == ENOENT ? absent(name) : bus_error(name, errno);
    }
    return std::make_unique<Adapter>(std::move(device), name,
                                     is_within("bus/platform/drivers/i2c-gpio/*", path));
}

std::vector<DeviceInfo> buses() {
    std::vector<DeviceInfo> found = every_bus();
    std::erase_if(found, [](const DeviceInfo& bus) { return serves_a_display(bus.name); });
    return found;
}

}  // namespace ch45x::wire::linux_i2c
