#include "client/icons/icon_rules.hpp"

#include <unistd.h>

#include "common/system/file.hpp"
#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

/// A folder with the layout of sysfs.
class IconRules : public testing::Test {
protected:
    void TearDown() override { std::filesystem::remove_all(sysfs); }

    void add(const std::string& path, const std::string& line) const {
        std::filesystem::create_directories((sysfs / path).parent_path());
        replace_file(sysfs / path, line + "\n");
    }

    void link(const std::string& path, const std::string& target) const {
        std::filesystem::create_directories((sysfs / path).parent_path());
        std::filesystem::create_symlink(sysfs / target, sysfs / path);
    }

    void add_disk(const std::string& parent, const std::string& name, const std::string& sectors) const {
        add(fmt::format("devices/{}/block/{}/size", parent, name), sectors);
        link(fmt::format("devices/{}/block/{}/device", parent, name), "devices/" + parent);
        link("block/" + name, fmt::format("devices/{}/block/{}", parent, name));
    }

    [[nodiscard]] std::set<std::string> lit(const std::vector<client::NetworkLink>& links = {}) const {
        return client::lit_icons(links, sysfs);
    }

    std::filesystem::path sysfs =
        std::filesystem::temp_directory_path() / fmt::format("ch45x-sysfs.{}", getpid());
};

client::NetworkLink connected_link(const std::string& name, const std::string& kind = "") {
    return {.name = name, .kind = kind, .is_ethernet = true, .has_carrier = true};
}

TEST_F(IconRules, OnlyWiredHardwareWithACarrierLightsLan) {
    add("class/net/wwan0/uevent", "DEVTYPE=wwan");
    add("class/net/bnep0/uevent", "DEVTYPE=bluetooth");
    EXPECT_THAT(lit({{.name = "lo", .has_carrier = true},
                     {.name = "eth0", .is_ethernet = true},
                     connected_link("docker0", "bridge"),
                     connected_link("eth1", "veth"),
                     connected_link("tap0", "tun"),
                     connected_link("wwan0"),
                     connected_link("bnep0")}),
                IsEmpty());
    EXPECT_THAT(lit({connected_link("end0")}), ElementsAre("lan"));
    EXPECT_THAT(lit({connected_link("lan1", "dsa")}), ElementsAre("lan"));
}

TEST_F(IconRules, AWirelessInterfaceLightsWifiWhateverItsName) {
    add("class/net/eth1/uevent", "DEVTYPE=wlan\nINTERFACE=eth1");
    add("class/net/ra0/wireless/status", "");
    EXPECT_THAT(lit({connected_link("eth1")}), ElementsAre("wifi"));
    EXPECT_THAT(lit({connected_link("ra0")}), ElementsAre("wifi"));
    EXPECT_THAT(lit({{.name = "eth1", .is_ethernet = true}}), IsEmpty());
}

TEST_F(IconRules, AUsbDiskCountsOnlyWithAMedium) {
    add_disk("platform/sata/host0/0:0:0:0", "sda", "1000");
    link("devices/platform/xhci/usb1/1-1/subsystem", "bus/usb");
    add_disk("platform/xhci/usb1/1-1/host1/1:0:0:0", "sdb", "0");
    EXPECT_THAT(lit(), IsEmpty());
    add("block/sdb/size", "1000");
    EXPECT_THAT(lit(), ElementsAre("usb"));
}

TEST_F(IconRules, BuiltInEmmcIsNotAnSdCard) {
    add_disk("platform/mmc1/mmc1:0001", "mmcblk1", "1000");
    add("block/mmcblk1/device/type", "MMC");
    EXPECT_THAT(lit(), IsEmpty());
    add_disk("platform/mmc0/mmc0:aaaa", "mmcblk0", "1000");
    add("block/mmcblk0/device/type", "SD");
    EXPECT_THAT(lit(), ElementsAre("sd"));
}

TEST_F(IconRules, ACompositeOutputOrABuiltInScreenIsNotAMonitor) {
    add("class/drm/card0/dev", "226:0");
    add("class/drm/card0-Composite-1/status", "connected");
    add("class/drm/card0-DSI-1/status", "connected");
    add("class/drm/card0-HDMI-A-1/status", "disconnected");
    EXPECT_THAT(lit(), IsEmpty());
    add("class/drm/card0-HDMI-A-1/status", "connected");
    EXPECT_THAT(lit(), ElementsAre("hdmi"));
}

}  // namespace
}  // namespace ch45x::test
