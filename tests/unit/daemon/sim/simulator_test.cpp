// Other tests rely on the simulator to detect broken datasheet rules. These tests break rules on purpose.

#include <algorithm>

#include "sim/board.hpp"
#include "tests/support/simulated_panel.hpp"
#include "wire/gpio_two_wire.hpp"

namespace ch45x::test {
namespace {

class ManualWires {
public:
    explicit ManualWires(const std::string& toml, wire::Drive drive = wire::Drive::OpenDrain)
        : wiring_(parse(toml).chips.front().wiring),
          module(board.attach(panel::module_spec_for(parse(toml).chips.front()))) {
        std::vector<wire::LineName> names{wiring_.clock, wiring_.data};
        if (wiring_.kind == wire::Kind::FourLines) {
            names.push_back(wiring_.load);
        }
        pins = pool_.take(names, drive);
    }

    /// `c`, `d` and `l` set clock, data and LOAD low. Capital letters set them high, and a space waits 2 us.
    void play(std::string_view edges) {
        for (const char edge : edges) {
            if (edge == ' ') {
                board.delay(2us);
            } else {
                pins.at(std::string_view("cdl").find(lower({&edge, 1}))).set(edge < 'a');
            }
        }
    }

    void load(std::string_view bits) {
        for (const char level : bits) {
            play(level == '1' ? "cD C " : "cd C ");
        }
        play("l L ");
    }

    [[nodiscard]] const Strings& violations() const { return module->record.violations; }

    sim::Board board;

private:
    wire::Wiring wiring_;
    wire::PinPool pool_{board};

public:
    std::shared_ptr<sim::Module> module;
    std::vector<wire::Pin> pins;
};

TEST(Simulator, RecordsTwoWireTimingThatIsTooFast) {
    ManualWires wires(chip_table("ch455", two_lines));
    wires.play("d cC");
    EXPECT_THAT(wires.violations(), ElementsAre("a phase of SCL was too short"));
    wires.play(" c DC");
    EXPECT_THAT(wires.violations().back(), HasSubstr("too shortly before SCL rose"));
}

TEST(Simulator, RecordsAPushPullSda) {
    EXPECT_THAT(ManualWires(chip_table("ch455", two_lines), wire::Drive::PushPull).violations(),
                ElementsAre("the host drove SDA high"));
}

TEST(Simulator, RecordsDinChangingWithTheRisingEdge) {
    ManualWires wires(ch451);
    wires.play("d D c dC");
    EXPECT_THAT(wires.violations(), ElementsAre("DIN changed too shortly before DCLK rose"));
}

TEST(Simulator, RecordsShortFramesInAChainAndUnknownCommands) {
    ManualWires wires(chip_table("ch452", three_lines + "chain = 2\n"));
    wires.load(repeated("0", 24));
    wires.load("111100000100");
    EXPECT_THAT(wires.violations(),
                ElementsAre(HasSubstr("before every chip"), "20f is not a valid command"));
}

TEST(Simulator, RecordsNoViolationForAWordInterruptedByAReset) {
    ManualWires wires(chip_table("ch452", three_lines));
    wires.play("cD C cD C cD C ");
    wires.module->reset();
    wires.load("100000100");
    EXPECT_THAT(wires.violations(), IsEmpty());
    wires.load("000100000100");
    EXPECT_THAT(wires.violations(), ElementsAre("208 is not a valid command"));
}

TEST(Simulator, ACh451IgnoresCommandsUntilDinIsPulsed) {
    ManualWires wires(ch451);
    wires.load("111111111111");
    EXPECT_EQ(wires.module->chips.front().state().data[7], 0x00);
    wires.play("d D ");
    wires.load("111111111111");
    EXPECT_EQ(wires.module->chips.front().state().data[7], 0xff);
}

TEST(Simulator, RecordsACh453SwitchedOnBeforeItsDigitsAreLoaded) {
    ManualWires wires(chip_table("ch453", two_lines));
    wire::GpioTwoWire(wires.board, wires.pins[0], wires.pins[1], 100'000, std::nullopt).write(0x48, 0x01);
    EXPECT_THAT(wires.violations(), ElementsAre(HasSubstr("before every digit was loaded")));
}

TEST(Simulator, AnFd655TakesDigitsOnlyWhileItsDisplayIsOn) {
    ManualWires wires(chip_table("fd655", two_lines));
    wire::GpioTwoWire bus(wires.board, wires.pins[0], wires.pins[1], 100'000, std::nullopt);
    bus.write(0x66, 0x06);
    bus.write(0x48, 0x01);
    bus.write(0x68, 0x5b);
    EXPECT_EQ(hex_bytes(wires.module->lit()), "00 5b 00 00 00");
    EXPECT_THAT(wires.violations(), ElementsAre(HasSubstr("before the display was switched on")));
}

// Section 7.3 of each datasheet gives 2.2 Hz for a CH451, and 2.3 Hz or 4.6 Hz for a CH452.
TEST(Simulator, AChipBlinksByItselfAtItsTypicalRate) {
    for (const auto& [toml, blinks] :
         {std::pair{ch451, 22}, {ch452, 23}, {ch452 + "blink_speed = \"fast\"\n", 46}}) {
        SimulatedPanel rig(no_refresh + toml);
        rig.panel.set_blinking({1});
        rig.show("12");
        const std::uint64_t frames = rig.count("frames");
        int blinks_seen = 0;
        std::string previous = rig.lit(2);
        for (int step = 0; step < 1000; ++step) {
            rig.run_for(10ms);
            const std::string lit = rig.lit(2);
            ASSERT_THAT(lit, testing::AnyOf("06 5b", "06 00"));
            blinks_seen += std::exchange(previous, lit) != lit && lit == "06 00" ? 1 : 0;
        }
        EXPECT_EQ(blinks_seen, blinks) << toml;
        EXPECT_EQ(rig.count("frames"), frames);
    }
}

TEST(Simulator, ACh452DropsAFrameAfterAClockTimeout) {
    ManualWires wires(chip_table("ch452", two_lines));
    wire::GpioTwoWire bus(wires.board, wires.pins[0], wires.pins[1], 100'000, std::nullopt);
    bus.write_slowly(0x70, 0x11, 150us);
    bus.write_slowly(0x70, 0x22, 250us);
    EXPECT_EQ(wires.module->chips.front().state().data[0], 0x11);
    EXPECT_EQ(wires.module->record.timeouts, 1);
}

TEST(Simulator, AWatchdogThatIsNotFedOverflows) {
    ManualWires wires(chip_table("ch452", three_lines));
    Instant now;
    wires.board.uptime = [&] { return now; };
    wires.load("001000000010");
    now += 200ms;
    wires.play("c C ");
    now += 200ms;
    wires.module->check_watchdog();
    EXPECT_EQ(wires.module->record.watchdog_resets, 0);
    now += 100ms;
    wires.module->check_watchdog();
    EXPECT_EQ(wires.module->record.watchdog_resets, 1);
    wires.board.uptime = loop::now;
}

TEST(Simulator, AKernelBusWithSdaHeldLowReportsSuccessAndZeros) {
    sim::Board board;
    const auto module = board.attach(panel::module_spec_for(parse(ch455).chips.front()));
    const auto adapter = board.open_i2c({"/dev/i2c-1", {}});
    EXPECT_FALSE(adapter->send(0x50, 1, wire::OnNak::Stop));
    module->faults.sda_stuck = true;
    EXPECT_TRUE(adapter->send(0x50, 1, wire::OnNak::Stop));
    EXPECT_EQ(adapter->receive(0x27, wire::OnNak::Stop), 0);
    EXPECT_EQ(module->record.frames, 0);
}

TEST(Simulator, AnEdgeCausedByTheHostIsReportedWithADelay) {
    ManualWires wires(chip_table("ch452", four_lines));
    const auto dout = wires.board.request_input(wires.board.find({"GPIO19", {}, {}}));
    wires.play("d c");
    ASSERT_FALSE(dout->is_high());
    EXPECT_EQ(dout->take_edges().count, 0);
    EXPECT_EQ(dout->take_edges().count, 1);
}

TEST(BusRecovery, FreesSdaAfterAnInterruptedRead) {
    ManualWires wires(chip_table("ch455", two_lines));
    wires.play("d cd C cD C cd C cd C cD C cD C cD C cD C c C c C ");
    ASSERT_FALSE(wires.pins[1].is_high());
    wire::GpioTwoWire bus(wires.board, wires.pins[0], wires.pins[1], 100'000, std::nullopt);
    bus.recover();
    bus.write(0x68, 0x79);
    EXPECT_EQ(wires.module->chips.front().state().data[0], 0x79);
}

TEST(Models, EachHasARowInTheSimulatorAndAWiringInTheTests) {
    for (const chip::Model& model : chip::models()) {
        EXPECT_EQ(sim::find_part(model.name).digits, model.digits) << model.name;
        EXPECT_TRUE(std::ranges::any_of(all_wirings(), [&](const Wiring& wiring) {
            return parse(wiring.toml).chips.front().model == &model;
        })) << model.name;
    }
}

}  // namespace
}  // namespace ch45x::test
