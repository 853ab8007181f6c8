#include "wire/device_errors.hpp"

#include <cerrno>

#include "common/protocol/shared_errors.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::wire {
namespace {

Cause cause_of(int error_number) {
    return error_number == EACCES || error_number == EPERM ? Cause::Forbidden : Cause::Device;
}

std::string permission_advice(std::string_view device) {
    return fmt::format(
        "is not accessible to this user; run the daemon as the ch45xd service, and run `sudo udevadm "
        "trigger` to apply its udev rules to {}",
        device);
}

}  // namespace

Error line_error(const LineName& line, int error_number, std::string_view holder) {
    std::string explanation;
    if (error_number == ENOENT) {
        explanation =
            "does not exist on this board; use a name that `gpioinfo` lists, or a chip and offset like "
            "\"gpiochip0:17\"";
    } else if (error_number == EBUSY) {
        explanation = fmt::format("is in use by {}; free it or choose another",
                                  holder.empty() ? "the kernel or another program" : quote(holder));
    } else if (error_number == EINVAL) {
        explanation =
            "was rejected by the kernel, most likely because a kernel bus uses its pin; disable that bus, or "
            "choose another line";
    } else if (cause_of(error_number) == Cause::Forbidden) {
        explanation = permission_advice("/dev/gpiochip*");
    } else {
        explanation =
            fmt::format("failed ({}); check that its GPIO chip is still present", errno_text(error_number));
    }
    return {cause_of(error_number), "{}: line {} {}", line.origin.place, line.text(), explanation};
}

Error bus_error(const BusName& bus, int error_number) {
    std::string explanation;
    if (error_number == ENOENT) {
        explanation = fmt::format("does not exist, so I2C may be off; {}", how_to_turn_i2c_on);
    } else if (cause_of(error_number) == Cause::Forbidden) {
        explanation = permission_advice("/dev/i2c-*");
    } else if (error_number == ETIMEDOUT || error_number == EAGAIN || error_number == EBUSY) {
        explanation = "is held low; check SDA and SCL for a short, and that everything on the bus has power";
    } else {
        explanation = fmt::format("failed ({}); check that it is an I2C bus and is still present",
                                  errno_text(error_number));
    }
    return {cause_of(error_number), "{}: I2C bus {} {}", bus.origin.place, bus.name, explanation};
}

Error line_driver_error(const LineName& line, std::string_view driver) {
    return {Cause::Device, "{}: line {} is in use by {}", line.origin.place, line.text(), driver};
}

Error address_error(const BusName& bus, unsigned address, const std::optional<std::string>& driver) {
    return {Cause::Device,
            "{}: address 0x{:02x} on {} is in use by {}. Otherwise, give the chip a bus of its own",
            bus.origin.place,
            address,
            bus.name,
            driver.value_or("a kernel driver. If that is a driver for this chip, remove its overlay")};
}

}  // namespace ch45x::wire
