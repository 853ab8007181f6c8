#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

const std::string box_without_icons = chip_table("fd6551", two_lines) + "[display]\ndigits = [4, 3, 2, 1]\n";
const std::string box_with_icons = box_without_icons + "[display.leds]\nalarm = [0, 0]\nlan = [0, 5]\n";

using IconErrors = EndToEnd;

TEST_F(IconErrors, NameTheCauseAndTheCure) {
    start_daemon();
    EXPECT_THAT(ctl_error("icons", 1), HasSubstr("ch45xctl setup"));
    reload_with(box_without_icons);
    EXPECT_THAT(ctl_error("icons", 1),
                AllOf(HasSubstr("lan, wifi, usb, sd or hdmi"), HasSubstr("[display.leds]")));
    reload_with(box_with_icons);
    EXPECT_THAT(ctl_error("icons alram=eth0", 1), HasSubstr("did you mean \"alarm\""));
    for (const char* word : {"lan", "lan=", "=eth0", "lan=eth0,eth1", "lan=sixteen-letters-"}) {
        EXPECT_THAT(ctl_error(fmt::format("icons {}", word), 2), HasSubstr("lan=eth"));
    }
}

/// Runs `ch45xctl icons` in its own network namespace, which has a pair of linked interfaces, `near` and
/// `far`.
class Icons : public EndToEnd {
protected:
    void SetUp() override {
        if (run("unshare --net ip link add near type veth peer name far").status != 0) {
            GTEST_SKIP() << "this needs root, and a kernel with network namespaces and veth";
        }
        start_daemon(box_with_icons);
    }

    void start_icons(const std::string& arguments) {
        icons = spawn_listener(
            "unshare --net sh -c 'ip link add near up type veth peer name far && exec ch45xctl icons " +
            arguments + "'");
    }

    void ip_link(const std::string& arguments) const {
        const CommandResult result =
            run(fmt::format("nsenter --net --target {} ip link {}", icons->pid(), arguments));
        EXPECT_EQ(result.status, 0) << result.err;
    }

    /// `byte` is what DIG0 lights: 20 for `lan`, and 01 for `alarm`.
    [[nodiscard]] bool lights(const std::string& byte, const std::string& panel = "front") const {
        return poll_ctl("--panel " + panel + " sim lit | cut -c1-2", byte) == byte;
    }

    std::unique_ptr<Process> icons;
};

TEST_F(Icons, FollowTheCarrierAndGoOutWithTheCommand) {
    start_icons("lan=near");
    EXPECT_TRUE(lights("00"));
    ip_link("set far up");
    EXPECT_TRUE(lights("20"));
    ip_link("set far down");
    EXPECT_TRUE(lights("00"));
    ip_link("set far up");
    EXPECT_TRUE(lights("20"));
    icons->signal(SIGKILL);
    EXPECT_TRUE(lights("00"));
}

TEST_F(Icons, VirtualInterfacesCountOnlyWhenTheyAreNamed) {
    start_icons("alarm=far");
    ip_link("set lo up");
    ip_link("set far up");
    EXPECT_TRUE(lights("01"));
}

TEST_F(Icons, FollowAnInterfaceThatAppearsLaterAndAnyOfSeveral) {
    start_icons("lan=near lan=later");
    EXPECT_TRUE(eventually(
        [&] { return icons->err().find("no network interface \"later\" yet") != std::string::npos; }));
    ip_link("add later up type veth peer name other");
    ip_link("set other up");
    EXPECT_TRUE(lights("20"));
    ip_link("delete later");
    EXPECT_TRUE(lights("00"));
}

TEST_F(Icons, ComeBackAfterARestartAReloadAndAnOutage) {
    start_icons("lan=near");
    ip_link("set far up");
    EXPECT_TRUE(lights("20"));
    stop_daemon(SIGKILL);
    start_daemon();
    EXPECT_TRUE(lights("20"));

    reload_with(box_without_icons);
    EXPECT_TRUE(lights("00"));
    write("panels/rear.toml", chip_table("ch455", i2c) + "[display.leds]\nlan = [0, 7]\n");
    reload_with(box_with_icons);
    EXPECT_TRUE(lights("20"));
    EXPECT_TRUE(lights("80", "rear"));

    ctl("--panel front sim power off");
    ip_link("set far down");
    EXPECT_TRUE(lights("00", "rear"));
    ip_link("set far up");
    EXPECT_TRUE(lights("80", "rear"));
    ctl("--panel front sim power on");
    EXPECT_TRUE(lights("20"));
    EXPECT_EQ(icons->err(), "");
}

TEST_F(Icons, DoNotPoll) {
    start_icons("lan=near");
    EXPECT_TRUE(eventually([&] {
        const std::int64_t before = icons->wakeups();
        return !eventually([&] { return icons->wakeups() != before; }, 3s);
    }));
    EXPECT_TRUE(icons->running());
}

}  // namespace
}  // namespace ch45x::test
