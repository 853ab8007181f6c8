#include "client/mqtt/board_id.hpp"

#include <fmt/ranges.h>
#include <systemd/sd-id128.h>

#include "common/system/file.hpp"

namespace ch45x::mqtt {

std::string board_id(std::string_view scope) {
    // Copies of one SD card have the same machine id, so the board's serial number is mixed in too.
    const std::string salt =
        read_sysfs_file("/sys/firmware/devicetree/base/serial-number") + std::string(scope);
    sd_id128_t application{
        {0x6c, 0x1f, 0x93, 0x0e, 0x52, 0xb4, 0x4d, 0x7a, 0x8e, 0x35, 0xd1, 0x60, 0x2b, 0xc9, 0x47, 0xf8}};
    for (std::size_t i = 0; i < salt.size(); ++i) {
        application.bytes[i % sizeof application.bytes] ^= static_cast<Byte>(salt[i]);
    }
    sd_id128_t id{};
    if (sd_id128_get_machine_app_specific(application, &id) < 0) {
        id = application;  // A container may have no machine id.
    }
    return fmt::format("{:02x}", fmt::join(id.bytes, ""));
}

}  // namespace ch45x::mqtt
