// Tests the Linux back ends with the real libgpiod and libi2c, on fake device files.

#include <algorithm>

#include "tests/back_ends/fake_devices.hpp"
#include "tests/support/simulated_panel.hpp"
#include "wire/linux_hardware.hpp"

namespace ch45x::test {
namespace {

const std::string start_and_stop_text = "[display]\nstart_text = \"1234\"\nstop_text = \"OFF\"\n";

class BackEnds : public testing::Test {
protected:
    void attach(const std::string& toml) {
        module = devices.board.attach(panel::module_spec_for(parse(toml).chips.front()));
    }

    std::string start(const std::string& toml) {
        panel.reset();
        panel.emplace(panel::Environment{loop, pins}, parse(toml + start_and_stop_text));
        panel->listeners.on_key = [&](const keypad::Event& event, const auto& /*connection*/) {
            actions.push_back(event.action);
        };
        panel->start();
        return panel->output().problem();
    }

    void tap(Crossing at) {
        actions.clear();
        module->chips.back().press(at);
        devices.board.settle(*module);
        devices.deliver_edges();
        ASSERT_TRUE(run_until(loop, [&] { return !actions.empty(); }));
        module->chips.back().release(std::nullopt);
        EXPECT_TRUE(run_until(loop, [&] { return actions.back() == Action::Release; }));
    }

    [[nodiscard]] std::string lit() const { return hex_bytes(module->lit()).substr(0, 11); }

    FakeDevices devices;
    std::shared_ptr<sim::Module> module;
    loop::Loop loop;
    wire::LinuxHardware hardware;
    wire::PinPool pins{hardware};
    std::vector<Action> actions;
    std::optional<panel::Panel> panel;
};

class RealLibraries : public BackEnds, public testing::WithParamInterface<Wiring> {};

INSTANTIATE_TEST_SUITE_P(EveryWiring, RealLibraries, testing::ValuesIn(all_wirings()),
                         testing::PrintToStringParamName());

TEST_P(RealLibraries, ShowsDigitsAndReportsKeys) {
    attach(GetParam().toml);
    module->chips.front().never_acknowledges = !GetParam().acknowledges;
    EXPECT_EQ(start(no_refresh + GetParam().toml), "");
    EXPECT_EQ(lit(), "06 5b 4f 66");
    if (!GetParam().key.empty()) {
        tap({3, 4});
        EXPECT_EQ(std::ranges::count(actions, Action::Press), 1);
    }
    panel->stop("done");
    EXPECT_EQ(lit(), "3f 71 71 00");
    EXPECT_THAT(module->record.violations, IsEmpty());
}

TEST_F(BackEnds, LinesAreRequestedWithTheRightDriveAndBias) {
    start(chip_table("ch455", two_lines + interrupt) + ch451);
    EXPECT_EQ(devices.requests, (std::map<unsigned, std::string>{{2, "open-drain pull-up"},
                                                                 {3, "open-drain pull-up"},
                                                                 {17, "input pull-up"},
                                                                 {5, "push-pull"},
                                                                 {6, "push-pull"},
                                                                 {13, "push-pull"},
                                                                 {19, "input pull-up"}}));
}

TEST_F(BackEnds, ALineIsFoundByLabelAndABusByItsAdapter) {
    attach(ch455);
    EXPECT_EQ(start(chip_table("ch455", "i2c = \"Fake Adapter\"\ninterrupt = \"pinctrl-fake:17\"\n")), "");
    tap({0, 0});
}

TEST_F(BackEnds, ErrorsForMissingBusyOrForbiddenDevicesSayHowToFixThem) {
    attach(ch455);
    EXPECT_THAT(start(chip_table("ch455", "scl = 3\nsda = 40\n")),
                HasSubstr("front.toml:4: line GPIO40 does not exist"));
    EXPECT_THAT(start(chip_table("ch455", "i2c = 7\n")), HasSubstr("or choose /dev/i2c-1 (fake adapter)"));
    devices.holders[17] = "w1-gpio";
    EXPECT_EQ(start(ch455), "front.toml:4: line GPIO17 is in use by \"w1-gpio\"; free it or choose another");
    devices.kernel_driver_address = 0x34;
    EXPECT_THAT(start(chip_table("ch455", i2c)),
                HasSubstr("0x34 on /dev/i2c-1 is in use by a kernel driver"));
    devices.open_error = EACCES;
    EXPECT_THAT(start(ch455), HasSubstr("not accessible to this user"));
    EXPECT_THAT(start(ch451), HasSubstr("not accessible to this user"));
    devices.open_error = 0;
    devices.remove("/dev/i2c-1");
    devices.remove("/sys/class/i2c-dev");
    EXPECT_THAT(start(ch455), HasSubstr("modprobe i2c-dev"));
    devices.remove("/sys/bus/i2c");
    EXPECT_THAT(start(ch455), HasSubstr("dtparam=i2c_arm=on"));
}

TEST_F(BackEnds, AChipWithoutAckFailsOnAnAdapterThatStopsAtNak) {
    attach(ch455);
    module->chips.front().never_acknowledges = true;
    module->faults.adapter_stops_at_nak = true;
    devices.nak_error = EREMOTEIO;
    for (const bool claims_to_ignore_nak : {true, false}) {
        devices.can_ignore_nak = claims_to_ignore_nak;
        EXPECT_THAT(start(ch455), HasSubstr("i2c-gpio"));
    }
}

TEST_F(BackEnds, TheBoardsBusesAndLinesAreListedOnce) {
    devices.holders[4] = "w1-gpio";
    const std::vector<wire::DeviceInfo> lines = hardware.lines();
    ASSERT_EQ(lines.size(), 28);
    EXPECT_EQ(lines[4].name + " " + lines[4].detail, "GPIO4 w1-gpio");
    EXPECT_EQ(hardware.buses().at(0).detail, "fake adapter");
}

TEST_F(BackEnds, ALineIsFoundAsGpioinfoAndGpiofindPrintIt) {
    attach(chip_table("ch455", two_lines));
    for (const std::string chip : {"gpiochip0:", "gpiochip0 ", "/dev/gpiochip0:"}) {
        EXPECT_EQ(start(chip_table("ch455", fmt::format("scl = \"{0}3\"\nsda = \"{0}2\"\n", chip))), "");
    }
    EXPECT_THAT(start(chip_table("ch455", "scl = \"gpiochip1:3\"\nsda = 2\n")), HasSubstr("does not exist"));
}

// The line names are from bcm2711-rpi-4-b.dts in the mainline kernel.
TEST_F(BackEnds, GpioNumbersWorkOnAPiWithMainlineLineNames) {
    const std::string toml = chip_table("ch455", two_lines + "interrupt = 4\n");
    attach(toml);
    devices.custom_line_names = {{2, "SDA1"}, {3, "SCL1"}, {4, "GPIO_GCLK"}};
    EXPECT_THAT(start(toml), HasSubstr("GPIO3 does not exist"));
    devices.label = "pinctrl-bcm2711";
    EXPECT_EQ(start(toml), "");
    EXPECT_EQ(hardware.lines().at(4).name, "GPIO4");
    EXPECT_EQ(start(chip_table("ch455", "scl = \"SCL1\"\nsda = \"sda1\"\n")), "");
}

TEST_P(RealLibraries, LinesWithoutInterruptsArePolledWithAWarning) {
    attach(GetParam().toml);
    devices.lines_have_interrupts = false;
    EXPECT_EQ(start(no_refresh + GetParam().toml), "");
    if (panel->config().chips.front().wiring.interrupt) {
        EXPECT_THAT(panel->warnings(), ElementsAre(HasSubstr("cannot generate interrupts")));
        tap({3, 4});
    } else {
        EXPECT_THAT(panel->warnings(), IsEmpty());
    }
}

TEST_F(BackEnds, AMonitorBusIsNotListedAndOpensOnlyByAdapterName) {
    attach(ch455);
    devices.add("/sys/class/drm/card1-HDMI-A-1/ddc/i2c-dev/i2c-1/name");
    EXPECT_THAT(hardware.buses(), IsEmpty());
    EXPECT_THAT(start(ch455), AllOf(HasSubstr("monitor"), HasSubstr("dtparam=i2c_arm=on"),
                                    HasSubstr("i2c = \"fake adapter\"")));
    EXPECT_THAT(start(chip_table("ch455", "i2c = 7\n")),
                AllOf(HasSubstr("dtparam=i2c_arm=on"), Not(HasSubstr("i2c-1")), Not(HasSubstr("modprobe"))));
    EXPECT_EQ(module->record.frames, 0);
    EXPECT_EQ(start(chip_table("ch455", "i2c = \"fake adapter\"\n")), "");
}

TEST_F(BackEnds, ABusIsGivenUpWhenItTurnsOutToBeAMonitors) {
    const std::string toml = chip_table("ch455", i2c + polled);
    attach(toml);
    EXPECT_EQ(start(no_refresh + toml), "");
    devices.add("/sys/class/drm/card1-HDMI-A-1/ddc/i2c-dev/i2c-1/name");
    EXPECT_TRUE(run_until(loop, [&] { return !panel->output().problem().empty(); }));
    EXPECT_THAT(panel->output().problem(), HasSubstr("monitor"));
    const std::uint64_t frames = module->record.frames;
    panel->stop("done");
    EXPECT_EQ(module->record.frames, frames);
}

// This is sysfs on a TV box whose device tree gives the lines to i2c-gpio, and the address 0x24 to tm16xx.
TEST_F(BackEnds, AKernelDriverIsNamedWithTheCureBeforeAnythingIsSent) {
    attach(chip_table("fd6551", i2c));
    devices.add("/sys/bus/platform/drivers/i2c-gpio/i2c-display/i2c-1/name");
    devices.add("/sys/bus/i2c/drivers/tm16xx-i2c/1-0024");
    devices.add("/sys/module/tm16xx_i2c/drivers/i2c:tm16xx-i2c");
    devices.holders = {{3, "scl"}, {2, "sda"}};
    devices.kernel_driver_address = 0x24;
    const auto names_the_driver = AllOf(HasSubstr("\"tm16xx-i2c\""), HasSubstr("\"blacklist tm16xx_i2c\""));
    EXPECT_THAT(start(chip_table("fd6551", two_lines)),
                AllOf(HasSubstr("\"i2c-gpio\""), HasSubstr("write i2c = 1 in place"), names_the_driver));
    EXPECT_THAT(start(chip_table("fd6551", i2c)), AllOf(HasSubstr("0x24"), names_the_driver));
    EXPECT_EQ(hardware.lines().at(2).detail, "i2c-gpio");

    devices.remove("/sys/module/tm16xx_i2c");
    EXPECT_THAT(start(chip_table("fd6551", i2c)),
                AllOf(HasSubstr("\"tm16xx-i2c\""), HasSubstr("device tree")));
    devices.holders = {{3, "openvfd"}};
    devices.add("/sys/module/openvfd/initstate");
    EXPECT_THAT(start(chip_table("fd6551", two_lines)), HasSubstr("\"blacklist openvfd\""));
    EXPECT_EQ(module->record.frames, 0);
}

TEST_F(BackEnds, AKernelDriverMayHaveAnAddressThatThePanelNeverUses) {
    attach(ch455);
    devices.kernel_driver_address = 0x27;
    EXPECT_THAT(start(ch455), HasSubstr("0x27"));
    EXPECT_EQ(module->record.frames, 0);
    EXPECT_EQ(start(chip_table("ch455", i2c)), "");
}

TEST_F(BackEnds, ABitBangedBusIsDetectedByItsDriver) {
    EXPECT_FALSE(hardware.open_i2c({"/dev/i2c-1", {}})->is_bit_banged());
    devices.add("/sys/bus/platform/drivers/i2c-gpio/ffffffff00000002.i2c/i2c-1/name");
    EXPECT_TRUE(hardware.open_i2c({"fake adapter", {}})->is_bit_banged());
}

TEST_F(BackEnds, LinesOfAnActiveKernelBusAreListedAsInUse) {
    using namespace std::string_literals;
    const std::string groups = "/sys/bus/gpio/devices/gpiochip0/of_node/";
    const auto add_bus = [&](const std::string& bus, char phandle, const std::string& list,
                             const std::string& content) {
        devices.add("/sys/bus/platform/devices/" + bus + "/of_node/pinctrl-0", "\0\0\0"s + phandle);
        devices.add(groups + bus + "/phandle", "\0\0\0"s + phandle);
        devices.add(groups + bus + "/" + list, content);
    };
    add_bus("fe804000.i2c", 1, "brcm,pins", "\0\0\0\2\0\0\0\3"s);
    add_bus("1f00050000.spi", 2, "pins", "gpio9\0gpio10\0"s);
    add_bus("fe205600.i2c", 3, "pin-sda/pins", "gpio4\0"s);
    add_bus("off.i2c", 4, "pins", "gpio22\0"s);
    for (const std::string bus : {"fe804000.i2c", "1f00050000.spi", "fe205600.i2c"}) {
        devices.add("/sys/bus/platform/devices/" + bus + "/driver/bind");
    }
    Strings held;
    for (const wire::DeviceInfo& line : hardware.lines()) {
        if (!line.detail.empty()) {
            held.push_back(line.name + " " + line.detail);
        }
    }
    EXPECT_THAT(held, ElementsAre("GPIO2 fe804000.i2c", "GPIO3 fe804000.i2c", "GPIO4 fe205600.i2c",
                                  "GPIO9 1f00050000.spi", "GPIO10 1f00050000.spi"));
}

const std::string uinput_panel =
    ch455 + "[keys]\nhold_ms = 0\n[keys.map]\nok = { at = [1, 4], input = \"key_enter\" }\n";

TEST_F(BackEnds, KeysReachUinputExceptDuringAGrabAndNoneStaysDown) {
    attach(ch455);
    start(uinput_panel);
    tap({1, 4});
    tap({0, 0});
    panel->keypad().grab(":1");
    tap({1, 4});
    panel->keypad().ungrab(":1");
    panel->keypad().take({{1, 4}, true}, loop::now());
    panel->stop("done");
    EXPECT_THAT(devices.input_events, ElementsAre("ch45x front", "28 1", "28 0", "28 1", "28 0"));
}

TEST_F(BackEnds, MissingUinputOnlyCausesAWarningUntilItAppears) {
    attach(ch455);
    devices.open_error = ENOENT;
    panel.emplace(panel::Environment{loop, pins}, parse(uinput_panel + start_and_stop_text));
    devices.open_error = 0;
    panel->start();
    EXPECT_EQ(lit(), "06 5b 4f 66");
    EXPECT_THAT(panel->warnings(), ElementsAre(HasSubstr("/dev/uinput")));
    EXPECT_TRUE(run_until(loop, [&] { return panel->warnings().empty(); }));
    panel->keypad().take({{1, 4}, true}, loop::now());
    EXPECT_THAT(devices.input_events, ElementsAre("ch45x front", "28 1"));
}

}  // namespace
}  // namespace ch45x::test
