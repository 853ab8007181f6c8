#include "wire/device_errors.hpp"

#include <cerrno>

#include "common/protocol/shared_errors.hpp"
#include "common/system/file.hpp"
#include "common/text/utf8.hpp"

namespace ch45x::wire {
namespace {

Cause cause_of(int number) {
    return number == EACCES || number == EPERM ? Cause::Forbidden : Cause::Device;
}

std::string forbidden(std::string_view device) {
    return fmt::format(
        "is forbidden to this user; run the daemon as the ch45xd service, and `sudo udevadm trigger` so that "
        "its rules reach {}",
        device);
}

}  // namespace

Error line_error(const LineName& line, int number, std::string_view holder) {
    std::string problem;
    if (number == ENOENT) {
        problem = "does not exist on this board; `gpioinfo` lists the names, or write \"gpiochip0:17\"";
    } else if (number == EBUSY) {
        problem = fmt::format("is in use by {}; free it or choose another",
                              holder.empty() ? "the kernel or another program" : quote(holder));
    } else if (number == EINVAL) {
        problem =
            "is refused, most likely because a kernel bus has its pin; switch that bus off, or choose "
            "another";
    } else if (cause_of(number) == Cause::Forbidden) {
        problem = forbidden("/dev/gpiochip*");
    } else {
        problem = fmt::format("failed ({}); check that its GPIO chip is still there", errno_text(number));
    }
    return {cause_of(number), "{}: line {} {}", line.origin.place, line.text(), problem};
}

Error bus_error(const BusName& bus, int number) {
    std::string problem;
    if (number == ENOENT) {
        problem = fmt::format("does not exist, so I2C may be off; {}", how_to_turn_i2c_on);
    } else if (cause_of(number) == Cause::Forbidden) {
        problem = forbidden("/dev/i2c-*");
    } else if (number == ETIMEDOUT || number == EAGAIN || number == EBUSY) {
        problem = "is held low; check SDA and SCL for a short, and that everything on the bus has power";
    } else {
        problem =
            fmt::format("failed ({}); check that it is an I2C bus, and still there", errno_text(number));
    }
    return {cause_of(number), "{}: I2C bus {} {}", bus.origin.place, bus.name, problem};
}

Error address_error(const BusName& bus, unsigned address) {
    return {Cause::Device,
            "{}: address 0x{:02x} on {} is in use by a kernel driver; remove its overlay, or give the chip "
            "a bus of its own",
            bus.origin.place, address, bus.name};
}

}  // namespace ch45x::wire
