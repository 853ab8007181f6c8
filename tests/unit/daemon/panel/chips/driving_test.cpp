#include <algorithm>
#include <random>

#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

class EveryWiring : public testing::TestWithParam<Wiring> {
protected:
    SimulatedPanel rig{GetParam()};
    const std::string key = GetParam().key;
};

using EveryKeypad = EveryWiring;

INSTANTIATE_TEST_SUITE_P(Driving, EveryWiring, testing::ValuesIn(all_wirings()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Driving, EveryKeypad, testing::ValuesIn(wirings), testing::PrintToStringParamName());

TEST_P(EveryWiring, ShowsDigitsWithTheLimiterOn) {
    EXPECT_EQ(rig.show("1234"), "");
    EXPECT_EQ(rig.lit(4), "06 5b 4f 66");
    EXPECT_TRUE(rig.chip().limits_current());
    EXPECT_EQ(rig.panel.output().state(),
              GetParam().is_detectable() ? panel::State::Ok : panel::State::Unconfirmed);
}

TEST_P(EveryWiring, SendsOnlyWhatChanged) {
    rig.show("1234");
    const auto frames = [&] { return rig.panel.counters().at("frames"); };
    const std::uint64_t before = frames();
    rig.show("1234");
    EXPECT_EQ(frames(), before);
    rig.show("1274");
    // An FD655 is switched on before each change.
    EXPECT_EQ(frames(), before + (GetParam().name == "fd655_gpio" ? 2 : 1));
}

TEST_P(EveryKeypad, ReportsOnePressAndOneRelease) {
    for (int i = 0; i < 2; ++i) {
        rig.chips().press(key);
        EXPECT_THAT(rig.take_events(1), ElementsAre(key + " press"));
        rig.chips().release();
        EXPECT_THAT(rig.take_events(1), ElementsAre(key + " release"));
    }
    rig.run_for(50ms);
    EXPECT_THAT(rig.events, IsEmpty());
}

TEST_P(EveryKeypad, DetectsTheShortestSimulatedTap) {
    rig.chips().press(key);
    // A TM1650 forgets the key code at the release, so the press must be read first.
    if (GetParam().toml == tm1650) {
        rig.until([&] { return !rig.events.empty(); });
    }
    rig.chips().release();
    EXPECT_THAT(rig.take_events(2), ElementsAre(key + " press", key + " release"));
}

TEST_P(EveryKeypad, KeyReadsCauseNoFalseKeyAndNoWarning) {
    // Each of these codes ends on a falling edge, which the kernel reports after the read.
    const std::string late_edge_key = key.starts_with("d19") ? "d18s5" : "d2s5";
    for (const std::string& held : {late_edge_key, key, late_edge_key}) {
        const std::uint64_t reads = rig.count("key_reads");
        rig.chips().press(held);
        rig.run_for(150ms);
        rig.chips().release();
        EXPECT_THAT(rig.take_events(2), ElementsAre(held + " press", held + " release"));
        EXPECT_THAT(rig.panel.warnings(), IsEmpty());
        EXPECT_LT(rig.count("key_reads") - reads, 20);
    }
}

TEST_P(EveryKeypad, KeysWorkInTheDark) {
    rig.panel.set_brightness(0);
    rig.show("8888");
    EXPECT_EQ(rig.lit(4), "00 00 00 00");
    rig.chips().press(key);
    EXPECT_THAT(rig.take_events(1), ElementsAre(key + " press"));
}

TEST_P(EveryWiring, ShowsTheExpectedFrameAfterRandomOperations) {
    std::mt19937 random(45);
    const Bytes available = rig.panel.config().geometry.segments;
    Bytes wanted(available.size());
    unsigned percent = 100;
    bool asleep = false;
    const unsigned brightest = rig.chip().sixteenths();
    const bool can_sleep = !GetParam().name.starts_with("fd");
    for (int step = 0; step < 200; ++step) {
        const auto position = static_cast<unsigned>(random() % available.size());
        switch (random() % 7) {
            case 0:
                std::ranges::transform(available, wanted.begin(),
                                       [&](Byte mask) { return static_cast<Byte>(random() & mask); });
                rig.panel.write({display::Segments{{wanted}}});
                asleep = false;
                break;
            case 1:
                rig.panel.write({display::SetDigit{{position, "E"}}});
                wanted[position] = 0x79;
                asleep = false;
                break;
            case 2:
                rig.panel.set_brightness(percent = static_cast<unsigned>(random() % 11 * 10));
                break;
            case 3:
                rig.panel.set_asleep(asleep = random() % 2 == 0);
                break;
            case 4:
                rig.panel.write({display::Clear{}});
                wanted.assign(available.size(), 0);
                break;
            case 5:
                rig.command("display on");
                rig.command(random() % 2 == 0 ? "digit 1 a5" : "intensity 2");
                rig.panel.chips().resume();
                break;
            default:
                rig.chips().inject_fault(fmt::format("stall {}", 1 + random() % 100));
        }
        if (random() % 3 == 0) {
            ASSERT_EQ(rig.wait_until_sent(), "");
            ASSERT_EQ(rig.lit(available.size()),
                      hex_bytes(asleep || percent == 0 ? Bytes(available.size()) : wanted))
                << step;
            ASSERT_EQ(rig.chip().state().asleep, asleep && can_sleep) << step;
            ASSERT_GE(rig.chip().sixteenths() * 100, asleep ? 0 : percent * brightest) << step;
        }
    }
}

TEST(Brightness, IsRaisedToTheChipsNextLevel) {
    const auto sixteenths = [](const std::string& toml) {
        SimulatedPanel rig(toml);
        std::vector<unsigned> duties;
        for (const unsigned percent : {1U, 25U, 26U, 50U, 51U, 100U}) {
            rig.panel.set_brightness(percent);
            rig.wait_until_sent();
            duties.push_back(rig.chip().sixteenths());
        }
        return duties;
    };
    EXPECT_THAT(sixteenths(ch451), ElementsAre(1, 4, 5, 8, 9, 16));
    EXPECT_THAT(sixteenths(ch453), ElementsAre(4, 4, 8, 8, 16, 16));
    EXPECT_THAT(sixteenths(ch455), ElementsAre(2, 4, 6, 8, 10, 16));
    EXPECT_THAT(sixteenths(chip_table("fd6551", i2c)), ElementsAre(1, 4, 4, 8, 8, 14));
    EXPECT_THAT(sixteenths(chip_table("fd655", i2c)), ElementsAre(4, 4, 8, 8, 16, 16));
}

TEST(Sleep, SurvivesRefreshesAndEndsWithAKeyThatIsReported) {
    for (const std::string& toml : {ch451, ch452, ch453, ch455, tm1650}) {
        SimulatedPanel rig("refresh_ms = 10\n" + toml);
        rig.show("1");
        rig.panel.set_asleep(true);
        rig.wait_until_sent();
        const std::uint64_t calls = rig.board.calls;
        rig.run_for(60ms);
        EXPECT_EQ(rig.board.calls, calls);
        EXPECT_EQ(rig.count("asleep"), 1);
        rig.chips().press("d1s2");
        EXPECT_THAT(rig.take_events(1), ElementsAre("d1s2 press"));
        EXPECT_TRUE(rig.until([&] { return rig.lit(1) == "06"; }));
    }
}

TEST(Sleep, IsNotEndedByARefreshWhileTheSleepCommandIsSent) {
    SimulatedPanel rig("refresh_ms = 20\n" + ch451 + "chain = 8\n");
    rig.show(repeated("8", 64));
    rig.chips().inject_fault("cost 50");
    rig.panel.set_asleep(true);
    rig.wait_until_sent();
    const std::uint64_t calls = rig.board.calls;
    rig.run_for(60ms);
    EXPECT_EQ(rig.board.calls, calls);
    EXPECT_EQ(rig.count("asleep"), 8);
}

TEST(Sleep, SurvivesPolling) {
    SimulatedPanel rig(chip_table("ch455", i2c + polled));
    rig.panel.set_asleep(true);
    rig.wait_until_sent();
    rig.run_for(80ms);
    EXPECT_EQ(rig.count("asleep"), 1);
}

TEST(Sleep, WaitsForTheReleaseOfTheKeyThatAskedForIt) {
    SimulatedPanel rig(no_refresh + ch455);
    rig.chips().press("d0s0");
    rig.take_events(1);
    rig.panel.set_asleep(true);
    rig.wait_until_sent();
    rig.chips().release();
    EXPECT_THAT(rig.take_events(1), ElementsAre("d0s0 release"));
    EXPECT_TRUE(rig.until([&] { return rig.count("asleep") == 1; }));
}

TEST(SeveralChips, AFullFrameTakesEightPulsesOnSixtyFourChips) {
    SimulatedPanel rig(no_refresh + chip_table("ch451", four_lines + "chain = 64\n"));
    const std::uint64_t before = rig.count("frames");
    rig.show(repeated("12345678", 64));
    EXPECT_EQ(rig.count("frames") - before, 8);
    EXPECT_EQ(rig.lit() + " ", repeated("06 5b 4f 66 6d 7d 07 7f ", 64));
}

TEST(SeveralChips, ALongChainOnASlowBoardSendsOneWordPerChipInEachSlice) {
    SimulatedPanel rig("refresh_ms = 10\n" + chip_table("ch451", four_lines + "chain = 64\n"));
    rig.chips().inject_fault("cost 16");
    const std::uint64_t reads = rig.count("key_reads");
    while (rig.count("key_reads") == reads) {
        const std::uint64_t calls = rig.board.calls;
        rig.run_once(1s);
        ASSERT_LE(rig.board.calls - calls, 64 * 24 + 40);
    }
}

TEST(SeveralChips, ShareLinesAndBuses) {
    const std::vector<std::pair<std::string, unsigned>> panels{
        {ch451 + chip_table("ch452", "din = 5\ndclk = 6\nload = 20\ndout = 21\n"), 8},
        {ch452 + chip_table("ch452", i2c + "addr = \"low\"\ninterrupt = 27\n"), 8},
        {chip_table("ch452", two_lines + interrupt) +
             chip_table("ch452", two_lines + "addr = \"low\"\ninterrupt = 27\n"),
         8},
        {chip_table("ch455", two_lines + interrupt) +
             chip_table("ch452", "scl = 3\nsda = 4\ninterrupt = 27\n"),
         4},
        {chip_table("ch455", two_lines + interrupt) +
             chip_table("ch453", "scl = 4\nsda = 2\ninterrupt = 27\n"),
         4},
        {ch455 + ch451, 4}};
    for (const auto& [toml, second] : panels) {
        SCOPED_TRACE(toml);
        SimulatedPanel rig(toml);
        rig.show("0123456789");
        EXPECT_EQ(rig.lit(10), "3f 06 5b 4f 66 6d 7d 07 7f 6f");
        for (const std::string& key : {std::string("d1s2"), fmt::format("d{}s3", second + 1)}) {
            rig.chips().press(key);
            EXPECT_THAT(rig.take_events(1), ElementsAre(key + " press"));
            rig.chips().release();
            EXPECT_THAT(rig.take_events(1), ElementsAre(key + " release"));
        }
    }
}

TEST(SeveralChips, AnOfflineChipDoesNotStopTheOther) {
    SimulatedPanel rig(ch455 + ch451);
    rig.chips().module(0).set_power(false);
    EXPECT_THAT(rig.show("11112"), HasSubstr("offline"));
    EXPECT_EQ(rig.lit(5), "00 00 00 00 5b");
}

TEST(Cost, OneChangedDigitTakesFewerCallsThanWchsSamples) {
    const auto max_calls = [](const std::string& toml) {
        SimulatedPanel rig(no_refresh + toml);
        std::uint64_t max = 0;
        for (const char digit : std::string("1234567890")) {
            const std::uint64_t before = rig.board.calls;
            rig.panel.write({display::SetDigit{{1, std::string(1, digit)}}});
            rig.wait_until_sent();
            max = std::max(max, rig.board.calls - before);
        }
        return max;
    };
    EXPECT_LE(max_calls(ch451), 26);
    EXPECT_LE(max_calls(chip_table("ch455", two_lines)), 54);
}

TEST(Cost, NoTimerRunsWhileIdle) {
    SimulatedPanel rig(no_refresh + ch455);
    rig.show("12");
    rig.chips().press("d0s0");
    rig.take_events(1);
    rig.chips().release();
    rig.take_events(1);
    // The tap is a click only once no second one can follow.
    rig.run_for(rig.panel.config().keys.double_within);
    while (rig.run_once(0us)) {
    }
    EXPECT_FALSE(rig.run_once(1200ms));
}

TEST(Cost, ABurstOfWritesIsSentOnce) {
    SimulatedPanel rig(no_refresh + ch455);
    const std::uint64_t before = rig.count("frames");
    for (int i = 0; i < 9; ++i) {
        rig.panel.write({display::Text{std::to_string(i)}});
    }
    rig.wait_until_sent();
    EXPECT_EQ(rig.count("frames") - before, 1);
}

TEST(Rates, DefaultToJumperWireSpeedsAndAreCappedByTheDatasheet) {
    const std::string fastest = "rate_hz = 100000000\n";
    const std::vector<std::tuple<std::string, std::string, unsigned>> cases{
        {"ch455", two_lines, 100'000},
        {"ch452", two_lines, 100'000},
        {"ch451", three_lines, 250'000},
        {"ch455", two_lines + "rate_hz = 10000\n", 10'000},
        {"ch455", two_lines + fastest, 4'000'000},
        {"ch453", two_lines + fastest, 2'000'000},
        {"ch452", two_lines + fastest, 400'000},
        {"fd6551", two_lines + fastest, 1'000'000},
        {"fd655", two_lines + fastest, 100'000},
        {"ch452", three_lines + fastest, 2'000'000},
        {"ch451", three_lines + fastest, 10'000'000}};
    for (const auto& [model, keys, hertz] : cases) {
        SimulatedPanel rig(no_refresh + chip_table(model, keys));
        const Instant before = rig.board.now();
        rig.command("digit 0 06");
        // A frame takes one period for each bit, and a few more for START and STOP, or for LOAD and the pause
        // after it.
        const bool four_wires = keys.starts_with("din");
        const auto period = std::chrono::nanoseconds(1s) / hertz;
        EXPECT_GE(rig.board.now() - before, (four_wires ? 12 : 18) * period) << model << keys;
        EXPECT_LE(rig.board.now() - before, four_wires ? 14 * period + 6us : 22 * period) << model << keys;
    }
}

TEST(Tm1650, IsWokenBy4800ForContentForAChipCommandAndByTheNextDaemon) {
    SimulatedPanel rig(no_refresh + tm1650);
    const auto sleep = [&] {
        rig.panel.set_asleep(true);
        rig.wait_until_sent();
        ASSERT_EQ(rig.count("asleep"), 1);
    };
    sleep();
    rig.show("1");
    EXPECT_EQ(rig.lit(1), "06");
    sleep();
    rig.command("digit 0 5b");
    EXPECT_EQ(rig.lit(1), "5b");
    rig.command("sleep");
    rig.panel.chips().resume();
    rig.board.failing_call = rig.board.calls + 1;
    rig.show("3");
    EXPECT_EQ(rig.lit(1), "4f");
}

TEST(Tm1650, ItsIdleCodeIsNotReportedAsAKey) {
    SimulatedPanel rig(no_refresh + tm1650);
    rig.chips().inject_fault("blip d3s5");
    rig.run_for(50ms);
    rig.chips().press("d2s5");
    EXPECT_THAT(rig.take_events(1), ElementsAre("d2s5 press"));
    EXPECT_THAT(rig.panel.warnings(), IsEmpty());
}

TEST(Addresses, CoverEveryCommandThatTheChipAnswers) {
    const auto addresses = [](const std::string& model) {
        return parse(chip_table(model, i2c)).chips.front().addresses();
    };
    EXPECT_THAT(addresses("ch455"), ElementsAre(0x24, 0x27, 0x34, 0x35, 0x36, 0x37));
    EXPECT_THAT(addresses("fd650"), ElementsAre(0x24, 0x25, 0x26, 0x27, 0x34, 0x35, 0x36, 0x37));
    EXPECT_THAT(addresses("fd6551"), ElementsAre(0x24, 0x33, 0x34, 0x35, 0x36, 0x37));
}

}  // namespace
}  // namespace ch45x::test
