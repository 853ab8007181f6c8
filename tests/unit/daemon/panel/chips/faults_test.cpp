#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

const std::string quick_refresh = "refresh_ms = 20\n";

bool is_offline(const SimulatedPanel& top) {
    return top.panel.output().state() == panel::State::Offline;
}

void expect_a_working_key(SimulatedPanel& top, const std::string& key) {
    top.events.clear();
    top.chips().press(key);
    EXPECT_THAT(top.take_events(1), ElementsAre(key + " press"));
    top.chips().release();
    EXPECT_THAT(top.take_events(1), ElementsAre(key + " release"));
}

class Faults : public testing::TestWithParam<Wiring> {};

INSTANTIATE_TEST_SUITE_P(EveryWiring, Faults, testing::ValuesIn(wirings), testing::PrintToStringParamName());

TEST_P(Faults, AResetIsMendedByTheNextRefresh) {
    SimulatedPanel top(GetParam(), quick_refresh);
    top.panel.set_brightness(50);
    top.show("1234");
    // A refresh may be half sent.
    top.panel.chips().finish();
    top.chips().cause("reset");
    EXPECT_TRUE(top.until([&] { return top.lit(4) == "06 5b 4f 66"; }));
    EXPECT_EQ(top.chip().sixteenths(), 8);
    EXPECT_TRUE(top.chip().limits_current());
    top.settle();
    EXPECT_THAT(top.events, IsEmpty());
    expect_a_working_key(top, GetParam().key);
}

TEST_P(Faults, AChipThatVanishesWithAKeyDownReleasesItAndComesBack) {
    SimulatedPanel top(GetParam(), quick_refresh);
    top.chips().press(GetParam().key);
    top.take_events(1);
    top.chips().cause("power off");
    EXPECT_TRUE(top.until([&] { return is_offline(top); }));
    EXPECT_THAT(top.show("77"), AllOf(HasSubstr("offline"), HasSubstr("front.toml:")));
    top.chips().cause("power on");
    EXPECT_TRUE(top.until([&] { return !is_offline(top) && top.lit(2) == "07 07"; }));
    EXPECT_THAT(top.events, ElementsAre(GetParam().key + " release"));
    expect_a_working_key(top, GetParam().key);
}

TEST_P(Faults, ABusOrLineThatGoesAwayIsOpenedAgain) {
    SimulatedPanel top(GetParam(), quick_refresh);
    top.chips().cause("device gone");
    EXPECT_THAT(top.show("5"), HasSubstr("does not exist"));
    top.chips().cause("device ok");
    EXPECT_TRUE(top.until([&] { return !is_offline(top) && top.lit(1) == "6d"; }));
}

TEST(Refresh, MendsNoiseWithoutEverChangingWhatIsRight) {
    SimulatedPanel top(quick_refresh + ch452);
    top.panel.set_blinking({1});
    top.show("12");
    top.chips().cause("poke 5 ff");
    const std::uint64_t frames = top.count("frames");
    top.until([&] {
        EXPECT_EQ(top.lit(2), "06 5b");
        EXPECT_EQ(top.chip().state().blink, 0x02);
        return top.count("frames") > frames + 40;
    });
    EXPECT_EQ(top.lit(), "06 5b 00 00 00 00 00 00");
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
    SimulatedPanel top(no_refresh + ch453);
    top.chips().cause("reset");
    top.panel.set_brightness(50);
    top.settle();
    EXPECT_EQ(top.lit(2), "00 00");
}

TEST(Offline, ASilentChipOnAPiControllerNamesTheCures) {
    SimulatedPanel top(ch455);
    top.chips().cause("adapter pi");
    top.chips().cause("ack off");
    EXPECT_THAT(top.show("1"), AllOf(HasSubstr("i2c-gpio"), HasSubstr("GPIO lines")));
}

TEST(Offline, ABusyLineNamesItsHolder) {
    SimulatedPanel top(ch451);
    top.chips().cause("device busy");
    EXPECT_THAT(top.show("1"), HasSubstr("front.toml:3: line GPIO5 is in use by \"simulated-rival\""));
}

TEST(Offline, FourWiresWithoutDoutCannotTell) {
    EXPECT_EQ(SimulatedPanel(chip_table("ch451", three_lines)).panel.output().state(),
              panel::State::Unconfirmed);
}

TEST(StuckLines, SdaHeldLowGivesNoKeysAndIsOverWhenItLetsGo) {
    for (const std::string& toml :
         {chip_table("ch455", two_lines + polled), chip_table("ch455", i2c + polled),
          chip_table("ch455", i2c), ch452, ch453, chip_table("fd6551", i2c)}) {
        SimulatedPanel top(quick_refresh + toml);
        top.chips().cause("sda stuck");
        EXPECT_TRUE(top.until([&] { return is_offline(top); }));
        EXPECT_THAT(top.panel.output().problem(), AllOf(HasSubstr("SDA"), HasSubstr("held low")));
        top.chips().cause("sda ok");
        EXPECT_TRUE(top.until([&] { return !is_offline(top); }));
        EXPECT_THAT(top.events, IsEmpty());
    }
}

TEST(StuckLines, SdaHeldLowIsNoticedByAPollWithNoRefresh) {
    SimulatedPanel top(no_refresh + chip_table("ch455", i2c + polled));
    top.chips().cause("sda stuck");
    EXPECT_TRUE(top.until([&] { return is_offline(top); }));
}

TEST(StuckLines, ALineWithoutEdgesIsPolledAndEndsSleep) {
    SimulatedPanel top(no_refresh + ch455);
    top.chips().cause("interrupt deaf");
    top.show("1");
    EXPECT_THAT(top.panel.warnings(), ElementsAre(HasSubstr("cannot give interrupts")));
    expect_a_working_key(top, "d1s4");
    top.panel.set_asleep(true);
    top.settle();
    const std::uint64_t frames = top.count("frames");
    top.run_for(80ms);
    EXPECT_EQ(top.count("frames"), frames);
    expect_a_working_key(top, "d1s2");
    EXPECT_TRUE(top.until([&] { return top.lit(1) == "06"; }));
}

TEST(StuckLines, AnInterruptOnSeg7ThatAResetTakesLowIsNoShort) {
    SimulatedPanel top(no_refresh + tm1650);
    top.show("1");
    top.chips().cause("reset");
    EXPECT_TRUE(top.until([&] { return top.lit(1) == "06"; }));
    top.run_for(100ms);
    EXPECT_THAT(top.panel.warnings(), IsEmpty());
    EXPECT_THAT(top.events, IsEmpty());
}

TEST(Offline, AChipWithoutKeysIsMissedOnceItHasAcknowledged) {
    for (const std::string& lines : {i2c, two_lines}) {
        SimulatedPanel top(Wiring{"", chip_table("fd6551", lines), false}, quick_refresh);
        EXPECT_EQ(top.panel.output().state(), panel::State::Unconfirmed);
        top.chips().cause("ack on");
        EXPECT_TRUE(top.until([&] { return top.panel.output().state() == panel::State::Ok; }));
        top.chips().cause("power off");
        EXPECT_THAT(top.show("12"), HasSubstr("no acknowledge"));
        top.chips().cause("power on");
        EXPECT_TRUE(top.until([&] { return !is_offline(top) && top.lit() == "06 5b 00 00 00"; }));
        // It may have come out of its reset in the middle of the digits.
        top.chips().module().record.violations.clear();
    }
}

TEST(Offline, FourWiresTellTheKeyD7s7FromAChipThatHasGone) {
    for (const std::string& toml : {ch451, chip_table("ch452", four_lines + "pulsed_interrupt = true\n")}) {
        SimulatedPanel top(no_refresh + toml);
        top.show("1");
        top.chips().press("d7s7");
        const std::uint64_t reads = top.count("key_reads");
        top.until([&] { return top.count("key_reads") > reads + 55; });
        EXPECT_THAT(top.take_events(1), ElementsAre("d7s7 press"));
        EXPECT_THAT(top.panel.warnings(), IsEmpty());
        EXPECT_EQ(top.lit(1), "06");
        top.chips().cause("power off");
        EXPECT_THAT(top.take_events(1), ElementsAre("d7s7 release"));
        EXPECT_TRUE(is_offline(top));
    }
}

TEST(StuckLines, ABadInterruptLineGivesWayToPolling) {
    for (const auto& [fault, complaint] : {std::pair{"stuck", "never clears"}, {"chatter", "chatters"}}) {
        SimulatedPanel top(no_refresh + ch455);
        top.chips().cause(std::string("interrupt ") + fault);
        EXPECT_TRUE(top.until([&] { return !top.panel.warnings().empty(); }));
        EXPECT_THAT(top.panel.warnings(), ElementsAre(HasSubstr(complaint)));

        // A busy loop would turn thousands of times for each poll.
        unsigned turns = 0;
        const std::uint64_t reads = top.count("key_reads");
        for (; top.count("key_reads") < reads + 5; ++turns) {
            top.run_once(1s);
        }
        EXPECT_LT(turns, 20);
        EXPECT_THAT(top.events, IsEmpty());
        expect_a_working_key(top, "d1s4");

        top.chips().cause("interrupt ok");
        EXPECT_TRUE(top.until([&] { return top.panel.warnings().empty(); }));
        EXPECT_THAT(top.events, IsEmpty());
    }
}

TEST(StuckLines, AnInterruptLineThatIsCutIsNoticedAtARefresh) {
    SimulatedPanel top(quick_refresh + ch455);
    top.chips().cause("interrupt cut");
    expect_a_working_key(top, "d1s4");
    EXPECT_THAT(top.panel.warnings(), ElementsAre(HasSubstr("never fires")));
}

TEST(Preemption, InAnyCallOfACh452FrameLeavesTheRightPictureAndKey) {
    SimulatedPanel top(no_refresh + chip_table("ch452", two_lines + interrupt));
    const Strings keys{"d3s4", "d4s1"};
    top.chips().press(keys[0]);
    top.take_events(1);
    for (unsigned call = 1; call < 70; ++call) {
        top.chips().cause(fmt::format("stall {}", call));
        top.show(call % 2 == 0 ? "1" : "2");
        ASSERT_EQ(top.lit(), call % 2 == 0 ? "06 00 00 00 00 00 00 00" : "5b 00 00 00 00 00 00 00");
        top.chips().cause(fmt::format("stall {}", call));
        top.chips().press(keys[call % 2]);
        ASSERT_THAT(top.take_events(2),
                    ElementsAre(keys[1 - call % 2] + " release", keys[call % 2] + " press"));
    }
    EXPECT_GT(top.count("timeouts"), 50);
    EXPECT_EQ(top.panel.counters().at("faults"), 0);
}

TEST(Preemption, OnTheGpioOverlayLeavesTheRightPictureAndKey) {
    SimulatedPanel top(no_refresh + ch452);
    const Strings keys{"d3s4", "d4s1"};
    top.chips().press(keys[0]);
    top.take_events(1);
    for (unsigned call = 1; call < 8; ++call) {
        top.chips().cause(fmt::format("stall {}", call));
        top.show(call % 2 == 0 ? "1111" : "2222");
        ASSERT_EQ(top.lit(4), call % 2 == 0 ? "06 06 06 06" : "5b 5b 5b 5b");
        top.chips().cause(fmt::format("stall {}", call));
        top.chips().press(keys[call % 2]);
        ASSERT_THAT(top.take_events(2),
                    ElementsAre(keys[1 - call % 2] + " release", keys[call % 2] + " press"));
    }
    EXPECT_GE(top.count("timeouts"), 6);
    EXPECT_EQ(top.panel.counters().at("faults"), 0);
}

TEST(AwkwardKeys, ATapThatIsOverBeforeTheReadStillCounts) {
    for (const std::string& toml : {ch451, ch452, ch453, ch455}) {
        SimulatedPanel top(toml);
        for (const std::string key : {"d2s5", "d2s5", "d0s0"}) {
            top.chips().cause("blip " + key);
            EXPECT_THAT(top.take_events(2), ElementsAre(key + " press", key + " release"));
        }
    }
}

TEST(AwkwardKeys, AReleaseWithAnotherCodeReleasesTheKeyThatWasDown) {
    SimulatedPanel top(ch455);
    top.chips().press("d1s4");
    top.take_events(1);
    top.chips().cause("release 04");
    EXPECT_THAT(top.take_events(1), ElementsAre("d1s4 release"));
}

TEST(AwkwardKeys, TheSameKeyAgainBetweenTwoPollsIsANewPress) {
    SimulatedPanel top(ch455);
    top.chips().press("d1s4");
    top.take_events(1);
    top.chips().release();
    top.chips().press("d1s4");
    EXPECT_THAT(top.take_events(2), ElementsAre("d1s4 release", "d1s4 press"));
}

TEST(AwkwardKeys, OneThatWaitsAtTheStartIsReportedOnce) {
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
