#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

const std::string quick_refresh = "refresh_ms = 20\n";

bool is_offline(const SimulatedPanel& rig) {
    return rig.panel.output().state() == panel::State::Offline;
}

void expect_working_key(SimulatedPanel& rig, const std::string& key) {
    rig.events.clear();
    rig.chips().press(key);
    EXPECT_THAT(rig.take_events(1), ElementsAre(key + " press"));
    rig.chips().release();
    EXPECT_THAT(rig.take_events(1), ElementsAre(key + " release"));
}

class Faults : public testing::TestWithParam<Wiring> {};

INSTANTIATE_TEST_SUITE_P(EveryWiring, Faults, testing::ValuesIn(wirings), testing::PrintToStringParamName());

TEST_P(Faults, TheNextRefreshRepairsAReset) {
    SimulatedPanel rig(GetParam(), quick_refresh);
    rig.panel.set_brightness(50);
    rig.show("1234");
    // A refresh may be half sent.
    rig.panel.chips().flush();
    rig.chips().inject_fault("reset");
    EXPECT_TRUE(rig.until([&] { return rig.lit(4) == "06 5b 4f 66"; }));
    EXPECT_EQ(rig.chip().sixteenths(), 8);
    EXPECT_TRUE(rig.chip().limits_current());
    rig.wait_until_sent();
    EXPECT_THAT(rig.events, IsEmpty());
    expect_working_key(rig, GetParam().key);
}

TEST_P(Faults, APowerLossReleasesTheHeldKeyAndTheChipRecovers) {
    SimulatedPanel rig(GetParam(), quick_refresh);
    rig.chips().press(GetParam().key);
    rig.take_events(1);
    rig.chips().inject_fault("power off");
    EXPECT_TRUE(rig.until([&] { return is_offline(rig); }));
    EXPECT_THAT(rig.show("77"), AllOf(HasSubstr("offline"), HasSubstr("front.toml:")));
    rig.chips().inject_fault("power on");
    EXPECT_TRUE(rig.until([&] { return !is_offline(rig) && rig.lit(2) == "07 07"; }));
    EXPECT_THAT(rig.events, ElementsAre(GetParam().key + " release"));
    expect_working_key(rig, GetParam().key);
}

TEST_P(Faults, ABusOrLineThatDisappearsIsReopened) {
    SimulatedPanel rig(GetParam(), quick_refresh);
    rig.chips().inject_fault("device gone");
    EXPECT_THAT(rig.show("5"), HasSubstr("does not exist"));
    rig.chips().inject_fault("device ok");
    EXPECT_TRUE(rig.until([&] { return !is_offline(rig) && rig.lit(1) == "6d"; }));
}

TEST(Refresh, RepairsACorruptDigitWithoutDisturbingTheOthers) {
    SimulatedPanel rig(quick_refresh + ch452);
    rig.panel.set_blinking({1});
    rig.show("12");
    rig.chips().inject_fault("poke 5 ff");
    const std::uint64_t frames = rig.count("frames");
    rig.until([&] {
        EXPECT_EQ(rig.lit(2), "06 5b");
        EXPECT_EQ(rig.chip().state().blink, 0x02);
        return rig.count("frames") > frames + 40;
    });
    EXPECT_EQ(rig.lit(), "06 5b 00 00 00 00 00 00");
}

TEST(Refresh, AResetAtAnyStepLightsNothingWithoutTheLimiter) {
    const chip::Model& model = *chip::find_model("ch451");
    chip::Registers wanted(model);
    wanted.digits.fill(0xff);
    wanted.set(chip::Field::Limiter, 1);
    wanted.set(chip::Field::Display, 1);
    const std::vector<chip::Command> commands = chip::commands_between(model, std::nullopt, wanted);
    for (std::size_t lost = 0; lost < commands.size(); ++lost) {
        sim::Record record;
        sim::Chip chip({&sim::find_part("ch451")}, record);
        for (const chip::Command command : std::span(commands).subspan(lost)) {
            chip.run(command);
        }
        EXPECT_TRUE(chip.limits_current() || chip.lit(7) == 0) << lost;
    }
}

TEST(Refresh, ACh453ThatWasResetUnnoticedIsNotSwitchedOnWithoutItsDigits) {
    SimulatedPanel rig(no_refresh + ch453);
    rig.chips().inject_fault("reset");
    rig.panel.set_brightness(50);
    rig.wait_until_sent();
    EXPECT_EQ(rig.lit(2), "00 00");
}

TEST(Refresh, AnFd655ThatWasResetUnnoticedIsSwitchedOnBeforeItsNextDigit) {
    SimulatedPanel rig(no_refresh + chip_table("fd655", two_lines));
    rig.chips().inject_fault("reset");
    rig.show("1");
    EXPECT_EQ(rig.lit(1), "06");
}

TEST(Offline, AChipThatStopsAcknowledgingNeedsTheOverlayAndTheReasonSaysSo) {
    for (const std::string& toml : {ch455, ch453, ch452, chip_table("ch452", i2c)}) {
        SCOPED_TRACE(toml);
        SimulatedPanel rig(toml);
        rig.chips().inject_fault("ack off");
        EXPECT_EQ(rig.show("2"), "");
        rig.chips().inject_fault("adapter pi");
        EXPECT_TRUE(rig.until([&] { return is_offline(rig); }));
        EXPECT_THAT(rig.show("1"), AllOf(HasSubstr("i2c-gpio"), HasSubstr("GPIO lines")));
        rig.chips().inject_fault("adapter gpio");
        EXPECT_TRUE(rig.until([&] { return !is_offline(rig) && rig.lit(1) == "06"; }));
    }
}

TEST(Offline, ACh452ThatDoesNotAcknowledgeItsAckCommandNeedsTheOverlayToo) {
    SimulatedPanel rig(ch452);
    rig.chip().acknowledges_ack_command = false;
    rig.chips().inject_fault("adapter pi");
    rig.chips().inject_fault("reset");
    EXPECT_THAT(rig.show("1"), HasSubstr("i2c-gpio"));
    rig.chips().inject_fault("adapter gpio");
    EXPECT_TRUE(rig.until([&] { return !is_offline(rig) && rig.lit(1) == "06"; }));
    EXPECT_EQ(rig.panel.output().reports().front().acknowledges, true);
}

TEST(Offline, TheErrorForABusyLineNamesItsUser) {
    SimulatedPanel rig(ch451);
    rig.chips().inject_fault("device busy");
    EXPECT_THAT(rig.show("1"), HasSubstr("front.toml:3: line GPIO5 is in use by \"simulated-rival\""));
}

TEST(Offline, FourWiresWithoutDoutAreUnconfirmed) {
    EXPECT_EQ(SimulatedPanel(chip_table("ch451", three_lines)).panel.output().state(),
              panel::State::Unconfirmed);
}

TEST(StuckLines, SdaHeldLowProducesNoKeysAndTheChipRecovers) {
    for (const std::string& toml :
         {chip_table("ch455", two_lines + polled), chip_table("ch455", i2c + polled),
          chip_table("ch455", i2c), ch452, ch453, chip_table("fd6551", i2c)}) {
        SimulatedPanel rig(quick_refresh + toml);
        rig.chips().inject_fault("sda stuck");
        EXPECT_TRUE(rig.until([&] { return is_offline(rig); }));
        EXPECT_THAT(rig.panel.output().problem(), AllOf(HasSubstr("SDA"), HasSubstr("held low")));
        rig.chips().inject_fault("sda ok");
        EXPECT_TRUE(rig.until([&] { return !is_offline(rig); }));
        EXPECT_THAT(rig.events, IsEmpty());
    }
}

TEST(StuckLines, SdaHeldLowIsNoticedByAPollWithNoRefresh) {
    SimulatedPanel rig(no_refresh + chip_table("ch455", i2c + polled));
    rig.chips().inject_fault("sda stuck");
    EXPECT_TRUE(rig.until([&] { return is_offline(rig); }));
}

TEST(StuckLines, ALineWithoutEdgesIsPolledAndEndsSleep) {
    SimulatedPanel rig(no_refresh + ch455);
    rig.chips().inject_fault("interrupt deaf");
    rig.show("1");
    EXPECT_THAT(rig.panel.warnings(), ElementsAre(HasSubstr("cannot generate interrupts")));
    expect_working_key(rig, "d1s4");
    rig.panel.set_asleep(true);
    rig.wait_until_sent();
    const std::uint64_t frames = rig.count("frames");
    rig.run_for(80ms);
    EXPECT_EQ(rig.count("frames"), frames);
    expect_working_key(rig, "d1s2");
    EXPECT_TRUE(rig.until([&] { return rig.lit(1) == "06"; }));
}

TEST(StuckLines, AnInterruptOnSeg7ThatIsLowAfterAResetIsNotReportedAsStuck) {
    SimulatedPanel rig(no_refresh + tm1650);
    rig.show("1");
    rig.chips().inject_fault("reset");
    EXPECT_TRUE(rig.until([&] { return rig.lit(1) == "06"; }));
    rig.run_for(100ms);
    EXPECT_THAT(rig.panel.warnings(), IsEmpty());
    EXPECT_THAT(rig.events, IsEmpty());
}

TEST(Offline, AChipWithoutKeysGoesOfflineWhenItStopsAcknowledging) {
    for (const std::string& lines : {i2c, two_lines}) {
        SimulatedPanel rig(Wiring{"", chip_table("fd6551", lines), false}, quick_refresh);
        EXPECT_EQ(rig.panel.output().state(), panel::State::Unconfirmed);
        rig.chips().inject_fault("ack on");
        EXPECT_TRUE(rig.until([&] { return rig.panel.output().state() == panel::State::Ok; }));
        rig.chips().inject_fault("power off");
        EXPECT_THAT(rig.show("12"), HasSubstr("no acknowledge"));
        rig.chips().inject_fault("power on");
        EXPECT_TRUE(rig.until([&] { return !is_offline(rig) && rig.lit() == "06 5b 00 00 00"; }));
        // The chip may have left its reset while the digits were being sent.
        rig.chips().module().record.violations.clear();
    }
}

TEST(Offline, FourWiresDistinguishTheKeyD7s7FromAMissingChip) {
    for (const std::string& toml : {ch451, chip_table("ch452", four_lines + "pulsed_interrupt = true\n")}) {
        SimulatedPanel rig(no_refresh + toml);
        rig.show("1");
        rig.chips().press("d7s7");
        const std::uint64_t reads = rig.count("key_reads");
        rig.until([&] { return rig.count("key_reads") > reads + 55; });
        EXPECT_THAT(rig.take_events(1), ElementsAre("d7s7 press"));
        EXPECT_THAT(rig.panel.warnings(), IsEmpty());
        EXPECT_EQ(rig.lit(1), "06");
        rig.chips().inject_fault("power off");
        EXPECT_THAT(rig.take_events(1), ElementsAre("d7s7 release"));
        EXPECT_TRUE(is_offline(rig));
    }
}

TEST(StuckLines, AFaultyInterruptLineFallsBackToPolling) {
    for (const auto& [fault, warning] : {std::pair{"stuck", "never clears"}, {"chatter", "is noisy"}}) {
        SimulatedPanel rig(no_refresh + ch455);
        rig.chips().inject_fault(std::string("interrupt ") + fault);
        EXPECT_TRUE(rig.until([&] { return !rig.panel.warnings().empty(); }));
        EXPECT_THAT(rig.panel.warnings(), ElementsAre(HasSubstr(warning)));

        // A busy loop would run thousands of iterations for each poll.
        unsigned iterations = 0;
        const std::uint64_t reads = rig.count("key_reads");
        for (; rig.count("key_reads") < reads + 5; ++iterations) {
            rig.run_once(1s);
        }
        EXPECT_LT(iterations, 20);
        EXPECT_THAT(rig.events, IsEmpty());
        expect_working_key(rig, "d1s4");

        rig.chips().inject_fault("interrupt ok");
        EXPECT_TRUE(rig.until([&] { return rig.panel.warnings().empty(); }));
        EXPECT_THAT(rig.events, IsEmpty());
    }
}

TEST(StuckLines, AnInterruptLineThatIsCutIsNoticedAtARefresh) {
    SimulatedPanel rig(quick_refresh + ch455);
    rig.chips().inject_fault("interrupt cut");
    expect_working_key(rig, "d1s4");
    EXPECT_THAT(rig.panel.warnings(), ElementsAre(HasSubstr("never fires")));
}

TEST(Preemption, InAnyCallOfACh452FrameCorruptsNoDigitOrKey) {
    SimulatedPanel rig(no_refresh + chip_table("ch452", two_lines + interrupt));
    const Strings keys{"d3s4", "d4s1"};
    rig.chips().press(keys[0]);
    rig.take_events(1);
    for (unsigned call = 1; call < 70; ++call) {
        rig.chips().inject_fault(fmt::format("stall {}", call));
        rig.show(call % 2 == 0 ? "1" : "2");
        ASSERT_EQ(rig.lit(), call % 2 == 0 ? "06 00 00 00 00 00 00 00" : "5b 00 00 00 00 00 00 00");
        rig.chips().inject_fault(fmt::format("stall {}", call));
        rig.chips().press(keys[call % 2]);
        ASSERT_THAT(rig.take_events(2),
                    ElementsAre(keys[1 - call % 2] + " release", keys[call % 2] + " press"));
    }
    EXPECT_GT(rig.count("timeouts"), 50);
    EXPECT_EQ(rig.panel.counters().at("faults"), 0);
}

TEST(Preemption, OnTheGpioOverlayCorruptsNoDigitOrKey) {
    SimulatedPanel rig(no_refresh + ch452);
    const Strings keys{"d3s4", "d4s1"};
    rig.chips().press(keys[0]);
    rig.take_events(1);
    for (unsigned call = 1; call < 8; ++call) {
        rig.chips().inject_fault(fmt::format("stall {}", call));
        rig.show(call % 2 == 0 ? "1111" : "2222");
        ASSERT_EQ(rig.lit(4), call % 2 == 0 ? "06 06 06 06" : "5b 5b 5b 5b");
        rig.chips().inject_fault(fmt::format("stall {}", call));
        rig.chips().press(keys[call % 2]);
        ASSERT_THAT(rig.take_events(2),
                    ElementsAre(keys[1 - call % 2] + " release", keys[call % 2] + " press"));
    }
    EXPECT_GE(rig.count("timeouts"), 6);
    EXPECT_EQ(rig.panel.counters().at("faults"), 0);
}

TEST(KeyEdgeCases, ATapThatIsOverBeforeTheReadStillCounts) {
    for (const std::string& toml : {ch451, ch452, ch453, ch455}) {
        SimulatedPanel rig(toml);
        for (const std::string key : {"d2s5", "d2s5", "d0s0"}) {
            rig.chips().inject_fault("blip " + key);
            EXPECT_THAT(rig.take_events(2), ElementsAre(key + " press", key + " release"));
        }
    }
}

TEST(KeyEdgeCases, AReleaseWithAnotherCodeReleasesTheKeyThatWasDown) {
    SimulatedPanel rig(ch455);
    rig.chips().press("d1s4");
    rig.take_events(1);
    rig.chips().inject_fault("release 04");
    EXPECT_THAT(rig.take_events(1), ElementsAre("d1s4 release"));
}

TEST(KeyEdgeCases, TheSameKeyAgainBetweenTwoPollsIsANewPress) {
    SimulatedPanel rig(ch455);
    rig.chips().press("d1s4");
    rig.take_events(1);
    rig.chips().release();
    rig.chips().press("d1s4");
    EXPECT_THAT(rig.take_events(2), ElementsAre("d1s4 release", "d1s4 press"));
}

TEST(KeyEdgeCases, AKeyThatIsPendingAtTheStartIsReportedOnce) {
    for (const std::string& toml : {ch451, ch452, ch453, ch455}) {
        const config::Panel config = parse(toml);
        SimulatedMachine machine;
        const auto module = machine.board.attach(panel::module_spec_for(config.chips.front()));
        panel::Panel({machine.loop, machine.pins}, config).start();
        module->chips.front().press({1, 4});
        module->chips.front().release(std::nullopt);

        panel::Panel panel({machine.loop, machine.pins}, config);
        std::vector<Action> actions;
        panel.listeners.on_key = [&](const keypad::Event& event, const auto& /*connection*/) {
            actions.push_back(event.action);
        };
        panel.start();
        EXPECT_THAT(actions, ElementsAre(Action::Press, Action::Release)) << toml;
    }
}

}  // namespace
}  // namespace ch45x::test
