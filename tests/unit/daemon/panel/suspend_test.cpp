#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

class SuspendedWiring : public testing::TestWithParam<Wiring> {};

INSTANTIATE_TEST_SUITE_P(EveryWiring, SuspendedWiring, testing::ValuesIn(all_wirings()),
                         testing::PrintToStringParamName());

TEST_P(SuspendedWiring, IsDarkAndSilentAndComesBackEvenAfterAPowerLoss) {
    SimulatedPanel rig(GetParam(), "");
    rig.show("1234");
    rig.panel.set_suspended(true);
    EXPECT_THAT(rig.chips().lit(), testing::Each(0));
    EXPECT_EQ(rig.show("4321"), "");
    const std::uint64_t calls = rig.board.calls;
    rig.run_for(10s);
    EXPECT_EQ(rig.board.calls, calls);
    EXPECT_THAT(rig.chips().lit(), testing::Each(0));

    rig.chips().inject_fault("reset");
    rig.panel.set_suspended(false);
    EXPECT_EQ(rig.lit(4), "66 4f 5b 06");
    EXPECT_EQ(rig.panel.counters().at("faults"), 0);
}

class SuspendedKeypad : public testing::TestWithParam<Wiring> {};

INSTANTIATE_TEST_SUITE_P(EveryWiring, SuspendedKeypad, testing::ValuesIn(wirings),
                         testing::PrintToStringParamName());

TEST_P(SuspendedKeypad, ReleasesTheHeldKeyAndIgnoresKeysUntilTheResume) {
    const std::string& key = GetParam().key;
    SimulatedPanel rig(GetParam());
    rig.chips().press(key);
    EXPECT_THAT(rig.take_events(1), ElementsAre(key + " press"));
    rig.panel.set_suspended(true);
    EXPECT_THAT(rig.take_events(1), ElementsAre(key + " release"));
    rig.chips().inject_fault("release 00");
    rig.chips().inject_fault("blip " + key.substr(0, key.size() - 1) + "0");
    rig.panel.set_suspended(false);
    rig.run_for(1s);
    EXPECT_THAT(rig.events, IsEmpty());
    rig.chips().press(key);
    EXPECT_THAT(rig.take_events(1), ElementsAre(key + " press"));
}

TEST(Suspend, StopsTheWatchdogAndKeepsManualMode) {
    SimulatedPanel rig(ch451 + "watchdog = true\n");
    rig.command("digit 0 ff");
    rig.panel.set_suspended(true);
    EXPECT_EQ(rig.lit(1), "00");
    rig.clock.advance(1h);
    rig.panel.set_suspended(false);
    EXPECT_EQ(rig.lit(1), "ff");
    EXPECT_TRUE(rig.chip().watchdog_runs());
    EXPECT_EQ(rig.count("watchdog_resets"), 0);
}

TEST(Suspend, APanelThatWasAsleepStillWakesOnAKey) {
    SimulatedPanel rig(ch455);
    rig.show("1");
    rig.panel.set_asleep(true);
    rig.panel.set_suspended(true);
    rig.panel.set_suspended(false);
    EXPECT_EQ(rig.lit(1), "00");
    rig.chips().press("d0s0");
    EXPECT_THAT(rig.take_events(1), ElementsAre("d0s0 press"));
    EXPECT_TRUE(rig.until([&] { return rig.lit(1) == "06"; }));
}

TEST(Suspend, TheFirstPictureAfterTheResumeIsCurrent) {
    SimulatedPanel rig(ch455);
    rig.panel.show(ContentKind::Countdown, std::string("10m"), {}, {});
    rig.panel.show(ContentKind::Text, std::string("Err"),
                   Flags(ContentKind::Text, {{"for_ms", std::int64_t{60'000}}}), {});
    rig.panel.set_suspended(true);
    rig.clock.advance(7min);
    rig.panel.set_suspended(false);
    EXPECT_EQ(rig.lit(), "00 cf 3f 3f");
}

}  // namespace
}  // namespace ch45x::test
