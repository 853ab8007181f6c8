#include <random>

#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

class EveryWiring : public testing::TestWithParam<Wiring> {
protected:
    SimulatedPanel top{GetParam()};
    const std::string key = GetParam().key;
};

using EveryKeypad = EveryWiring;

INSTANTIATE_TEST_SUITE_P(Driving, EveryWiring, testing::ValuesIn(all_wirings()),
                         testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Driving, EveryKeypad, testing::ValuesIn(wirings), testing::PrintToStringParamName());

TEST_P(EveryWiring, ShowsDigitsWithTheLimiterOn) {
    EXPECT_EQ(top.show("1234"), "");
    EXPECT_EQ(top.lit(4), "06 5b 4f 66");
    EXPECT_TRUE(top.chip().limits_current());
    EXPECT_EQ(top.panel.output().state(),
              GetParam().gives_a_sign_of_life() ? panel::State::Ok : panel::State::Unconfirmed);
}

TEST_P(EveryWiring, SendsOnlyWhatChanged) {
    top.show("1234");
    const auto frames = [&] { return top.panel.counters().at("frames"); };
    const std::uint64_t before = frames();
    top.show("1234");
    EXPECT_EQ(frames(), before);
    top.show("1274");
    EXPECT_EQ(frames(), before + 1);
}

TEST_P(EveryKeypad, GivesOnePressAndOneRelease) {
    for (int i = 0; i < 2; ++i) {
        top.chips().press(key);
        EXPECT_THAT(top.take_events(1), ElementsAre(key + " press"));
        top.chips().release();
        EXPECT_THAT(top.take_events(1), ElementsAre(key + " release"));
    }
    top.run_for(50ms);
    EXPECT_THAT(top.events, IsEmpty());
}

TEST_P(EveryKeypad, HearsTheShortestTapThatTheSimulatorMakes) {
    top.chips().press(key);
    // A TM1650 forgets which key it was.
    if (GetParam().toml == tm1650) {
        top.until([&] { return !top.events.empty(); });
    }
    top.chips().release();
    EXPECT_THAT(top.take_events(2), ElementsAre(key + " press", key + " release"));
}

TEST_P(EveryKeypad, OurOwnReadsMakeNoKeyAndNoWarning) {
    // Each of these codes ends on a falling edge, which the kernel reports after the read.
    const std::string late = key.starts_with("d19") ? "d18s5" : "d2s5";
    for (const std::string& held : {late, key, late}) {
        const std::uint64_t reads = top.count("key_reads");
        top.chips().press(held);
        top.run_for(150ms);
        top.chips().release();
        EXPECT_THAT(top.take_events(2), ElementsAre(held + " press", held + " release"));
        EXPECT_THAT(top.panel.warnings(), IsEmpty());
        EXPECT_LT(top.count("key_reads") - reads, 20);
    }
}

TEST_P(EveryKeypad, KeysWorkInTheDark) {
    top.panel.set_brightness(0);
    top.show("8888");
    EXPECT_EQ(top.lit(4), "00 00 00 00");
    top.chips().press(key);
    EXPECT_THAT(top.take_events(1), ElementsAre(key + " press"));
}

TEST_P(EveryWiring, EndsUpShowingWhatRandomOperationsAsked) {
    std::mt19937 random(45);
    const Bytes has = top.panel.config().geometry.segments;
    Bytes wanted(has.size());
    unsigned percent = 100;
    bool asleep = false;
    const unsigned brightest = top.chip().sixteenths();
    const bool can_sleep = !GetParam().name.starts_with("fd");
    for (int step = 0; step < 200; ++step) {
        const auto position = static_cast<unsigned>(random() % has.size());
        switch (random() % 7) {
            case 0:
                std::ranges::transform(has, wanted.begin(),
                                       [&](Byte mask) { return static_cast<Byte>(random() & mask); });
                top.panel.write({display::Segments{wanted}});
                asleep = false;
                break;
            case 1:
                top.panel.write({display::SetDigit{{position, "E"}}});
                wanted[position] = 0x79;
                asleep = false;
                break;
            case 2:
                top.panel.set_brightness(percent = static_cast<unsigned>(random() % 11 * 10));
                break;
            case 3:
                top.panel.set_asleep(asleep = random() % 2 == 0);
                break;
            case 4:
                top.panel.write({display::Clear{}});
                wanted.assign(has.size(), 0);
                break;
            case 5:
                top.command(random() % 2 == 0 ? "digit 1 a5" : "intensity 2");
                top.panel.chips().resume();
                break;
            default:
                top.chips().cause(fmt::format("stall {}", 1 + random() % 100));
        }
        if (random() % 3 == 0) {
            ASSERT_EQ(top.settle(), "");
            ASSERT_EQ(top.lit(has.size()), hex_bytes(asleep || percent == 0 ? Bytes(has.size()) : wanted))
                << step;
            ASSERT_EQ(top.chip().state().asleep, asleep && can_sleep) << step;
            ASSERT_GE(top.chip().sixteenths() * 100, asleep ? 0 : percent * brightest) << step;
        }
    }
}

TEST(Brightness, IsRaisedToTheChipsNextLevel) {
    const auto sixteenths = [](const std::string& toml) {
        SimulatedPanel top(toml);
        std::vector<unsigned> duties;
        for (const unsigned percent : {1U, 25U, 26U, 50U, 51U, 100U}) {
            top.panel.set_brightness(percent);
            top.settle();
            duties.push_back(top.chip().sixteenths());
        }
        return duties;
    };
    EXPECT_THAT(sixteenths(ch451), ElementsAre(1, 4, 5, 8, 9, 16));
    EXPECT_THAT(sixteenths(ch453), ElementsAre(4, 4, 8, 8, 16, 16));
    EXPECT_THAT(sixteenths(ch455), ElementsAre(2, 4, 6, 8, 10, 16));
    EXPECT_THAT(sixteenths(chip_table("fd6551", i2c)), ElementsAre(1, 4, 4, 8, 8, 14));
    EXPECT_THAT(sixteenths(chip_table("fd655", i2c)), ElementsAre(4, 4, 8, 8, 16, 16));
}

TEST(Sleep, OutlastsRefreshAndEndsWithTheKeyThatIsReported) {
    for (const std::string& toml : {ch451, ch452, ch453, ch455, tm1650}) {
        SimulatedPanel top("refresh_ms = 10\n" + toml);
        top.show("1");
        top.panel.set_asleep(true);
        top.settle();
        const std::uint64_t calls = top.board.calls;
        top.run_for(60ms);
        EXPECT_EQ(top.board.calls, calls);
        EXPECT_EQ(top.count("asleep"), 1);
        top.chips().press("d1s2");
        EXPECT_THAT(top.take_events(1), ElementsAre("d1s2 press"));
        EXPECT_TRUE(top.until([&] { return top.lit(1) == "06"; }));
    }
}

TEST(Sleep, IsNotEndedByARefreshThatFallsDueOnTheWayThere) {
    SimulatedPanel top("refresh_ms = 20\n" + ch451 + "chain = 8\n");
    top.show(repeated("8", 64));
    top.chips().cause("cost 50");
    top.panel.set_asleep(true);
    top.settle();
    const std::uint64_t calls = top.board.calls;
    top.run_for(60ms);
    EXPECT_EQ(top.board.calls, calls);
    EXPECT_EQ(top.count("asleep"), 8);
}

TEST(Sleep, OutlastsPolling) {
    SimulatedPanel top(chip_table("ch455", i2c + polled));
    top.panel.set_asleep(true);
    top.settle();
    top.run_for(80ms);
    EXPECT_EQ(top.count("asleep"), 1);
}

TEST(Sleep, WaitsForTheReleaseOfTheKeyThatAskedForIt) {
    SimulatedPanel top(no_refresh + ch455);
    top.chips().press("d0s0");
    top.take_events(1);
    top.panel.set_asleep(true);
    top.settle();
    top.chips().release();
    EXPECT_THAT(top.take_events(1), ElementsAre("d0s0 release"));
    EXPECT_TRUE(top.until([&] { return top.count("asleep") == 1; }));
}

TEST(SeveralChips, AFullFrameTakesEightPulsesOnSixtyFourChips) {
    SimulatedPanel top(no_refresh + chip_table("ch451", four_lines + "chain = 64\n"));
    const std::uint64_t before = top.count("frames");
    top.show(repeated("12345678", 64));
    EXPECT_EQ(top.count("frames") - before, 8);
    EXPECT_EQ(top.lit() + " ", repeated("06 5b 4f 66 6d 7d 07 7f ", 64));
}

TEST(SeveralChips, ALongChainOnASlowBoardSendsOneWordForEachChipInATurn) {
    SimulatedPanel top("refresh_ms = 10\n" + chip_table("ch451", four_lines + "chain = 64\n"));
    top.chips().cause("cost 16");
    const std::uint64_t reads = top.count("key_reads");
    while (top.count("key_reads") == reads) {
        const std::uint64_t calls = top.board.calls;
        top.run_once(1s);
        ASSERT_LE(top.board.calls - calls, 64 * 24 + 40);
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
        SimulatedPanel top(toml);
        top.show("0123456789");
        EXPECT_EQ(top.lit(10), "3f 06 5b 4f 66 6d 7d 07 7f 6f");
        for (const std::string& key : {std::string("d1s2"), fmt::format("d{}s3", second + 1)}) {
            top.chips().press(key);
            EXPECT_THAT(top.take_events(1), ElementsAre(key + " press"));
            top.chips().release();
            EXPECT_THAT(top.take_events(1), ElementsAre(key + " release"));
        }
    }
}

TEST(SeveralChips, OneThatIsOfflineDoesNotStopTheOther) {
    SimulatedPanel top(ch455 + ch451);
    top.chips().module(0).set_power(false);
    EXPECT_THAT(top.show("11112"), HasSubstr("offline"));
    EXPECT_EQ(top.lit(5), "00 00 00 00 5b");
}

TEST(Cost, OneChangedDigitTakesFewerCallsThanWchsSamples) {
    const auto most_calls = [](const std::string& toml) {
        SimulatedPanel top(no_refresh + toml);
        std::uint64_t most = 0;
        for (const char digit : std::string("1234567890")) {
            const std::uint64_t before = top.board.calls;
            top.panel.write({display::SetDigit{{1, std::string(1, digit)}}});
            top.settle();
            most = std::max(most, top.board.calls - before);
        }
        return most;
    };
    EXPECT_LE(most_calls(ch451), 26);
    EXPECT_LE(most_calls(chip_table("ch455", two_lines)), 54);
}

TEST(Cost, NoTimerRunsWhileIdle) {
    SimulatedPanel top(no_refresh + ch455);
    top.show("12");
    top.chips().press("d0s0");
    top.take_events(1);
    top.chips().release();
    top.take_events(1);
    // The tap is a click only once no second one can follow.
    top.run_for(top.panel.config().keys.double_within);
    while (top.run_once(0us)) {
    }
    EXPECT_FALSE(top.run_once(1200ms));
}

TEST(Cost, ABurstOfWritesIsOneTripDownTheWire) {
    SimulatedPanel top(no_refresh + ch455);
    const std::uint64_t before = top.count("frames");
    for (int i = 0; i < 9; ++i) {
        top.panel.write({display::Text{std::to_string(i)}});
    }
    top.settle();
    EXPECT_EQ(top.count("frames") - before, 1);
}

TEST(Rates, SuitJumperWiresUnlessTheFileAsksForAnotherWithinTheSheetsLimit) {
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
        SimulatedPanel top(no_refresh + chip_table(model, keys));
        const Instant before = top.board.now();
        top.show("1");
        // The bits, and a few more periods for START and STOP, or for LOAD and the pause after it.
        const bool four = keys.starts_with("din");
        const auto period = std::chrono::nanoseconds(1s) / hertz;
        EXPECT_GE(top.board.now() - before, (four ? 12 : 18) * period) << model << keys;
        EXPECT_LE(top.board.now() - before, four ? 14 * period + 6us : 22 * period) << model << keys;
    }
}

TEST(Tm1650, IsWokenBy4800ForContentForAChipCommandAndByTheNextDaemon) {
    SimulatedPanel top(no_refresh + tm1650);
    const auto sleep = [&] {
        top.panel.set_asleep(true);
        top.settle();
        ASSERT_EQ(top.count("asleep"), 1);
    };
    sleep();
    top.show("1");
    EXPECT_EQ(top.lit(1), "06");
    sleep();
    top.command("digit 0 5b");
    EXPECT_EQ(top.lit(1), "5b");
    top.command("sleep");
    top.panel.chips().resume();
    top.board.failing_call = top.board.calls + 1;
    top.show("3");
    EXPECT_EQ(top.lit(1), "4f");
}

TEST(Tm1650, ItsIdleCodeIsNoKey) {
    SimulatedPanel top(no_refresh + tm1650);
    top.chips().cause("blip d3s5");
    top.run_for(50ms);
    top.chips().press("d2s5");
    EXPECT_THAT(top.take_events(1), ElementsAre("d2s5 press"));
    EXPECT_THAT(top.panel.warnings(), IsEmpty());
}

TEST(Addresses, AreThoseOfEachCommandThatTheChipAnswers) {
    const auto addresses = [](const std::string& model) {
        return parse(chip_table(model, i2c)).chips.front().addresses();
    };
    EXPECT_THAT(addresses("ch455"), ElementsAre(0x24, 0x27, 0x34, 0x35, 0x36, 0x37));
    EXPECT_THAT(addresses("fd650"), ElementsAre(0x24, 0x25, 0x26, 0x27, 0x34, 0x35, 0x36, 0x37));
    EXPECT_THAT(addresses("fd6551"), ElementsAre(0x24, 0x33, 0x34, 0x35, 0x36, 0x37));
}

}  // namespace
}  // namespace ch45x::test
