#include <algorithm>
#include <numeric>
#include <random>

#include "tests/support/dialogs.hpp"
#include "tests/support/simulated_panel.hpp"
#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

std::string lit_by(const std::string& keys, const std::string& text, const std::string& chips = ch455) {
    SimulatedPanel rig(chips + "[display]\n" + keys);
    rig.show(text);
    return rig.lit();
}

TEST(WiringMap, FollowsDigitsAndSegments) {
    EXPECT_EQ(lit_by("digits = [2, 1, 0, 3]", "1234"), "4f 5b 06 66");
    EXPECT_EQ(lit_by("segments = \".GFEDCBA\"", "1.2"), "61 da 00 00");
    EXPECT_EQ(lit_by("digits = [{ b = [0, 3], c = [1, 3] }, { b = [0, 4], c = [1, 4], dp = [2, 0] }]", "11."),
              "18 18 01 00");
}

TEST(WiringMap, AColonOrLedTakesItsCrossingFromTheDigit) {
    EXPECT_EQ(lit_by("colon = { after = 1, at = [3, 7] }", "12:34"), "06 5b 4f e6");
    EXPECT_EQ(lit_by("colon = { after = 1, at = [[0, 7], [1, 7]] }", "12:34"), "86 db 4f 66");
    EXPECT_EQ(lit_by("leds.alarm = [0, 7]", "1.2"), "06 08 5b 00");
}

TEST(WiringMap, UpsideDownTurnsDigitsPointsAndColon) {
    EXPECT_EQ(lit_by("upside_down = true", "17"), "00 00 38 30");
    EXPECT_EQ(lit_by("upside_down = true", "1.7"), "00 00 b8 30");
    EXPECT_EQ(lit_by("upside_down = true\ncolon = { after = 0, at = [3, 7] }", "1:7"), "38 30 00 80");
}

TEST(WiringMap, AnInvertedPanelIsDarkAtBrightnessZero) {
    EXPECT_EQ(lit_by("invert = true\nbrightness = 0", "8888"), "ff ff ff ff");
}

TEST(WiringMap, ReadingTheCrossingsBackGivesTheSameFrame) {
    std::mt19937 random(11);
    for (int round = 0; round < 100; ++round) {
        std::vector<unsigned> crossings(96);
        std::iota(crossings.begin(), crossings.end(), 0U);
        std::ranges::shuffle(crossings, random);
        std::string toml = ch455 + ch451 +
                           fmt::format("[display]\ninvert = {}\nupside_down = {}\ndigits = [", round % 2 == 0,
                                       round % 3 == 0);
        for (unsigned at = 0; at < 64; ++at) {
            toml += fmt::format("{} \"{}\" = [{}, {}] {},", at % 8 == 0 ? "{" : "", segment_letters[at % 8],
                                crossings[at] / 8, crossings[at] % 8, at % 8 == 7 ? "}" : "");
        }
        SimulatedPanel rig(toml + "]\n");
        Bytes frame = rig.panel.config().geometry.segments;
        std::ranges::for_each(frame, [&](Byte& byte) { byte &= static_cast<Byte>(random()); });
        rig.panel.write({display::Segments{{frame}}});
        rig.wait_until_sent();
        Bytes lit = rig.chips().lit();
        std::ranges::for_each(lit,
                              [&](Byte& byte) { byte = round % 2 == 0 ? static_cast<Byte>(~byte) : byte; });
        ASSERT_EQ(rig.panel.config().map.read(lit).segments, frame);
        ASSERT_EQ(rig.panel.frame().segments, frame);
    }
}

class UnlitPanel : public testing::TestWithParam<Wiring> {};

TEST_P(UnlitPanel, ReportsKeysWhileOffAndStaysOff) {
    SimulatedPanel rig(GetParam());
    rig.panel.set_on(false);
    rig.show("8");
    rig.panel.set_brightness(50);
    rig.panel.set_asleep(false);
    rig.wait_until_sent();
    rig.chips().press(GetParam().key);
    EXPECT_THAT(rig.take_events(1), ElementsAre(GetParam().key + " press"));
    rig.wait_until_sent();
    EXPECT_EQ(rig.lit(1), "00");
    rig.panel.set_on(true);
    rig.wait_until_sent();
    EXPECT_EQ(rig.lit(1), "7f");
}

TEST_P(UnlitPanel, IsLitAgainByAKey) {
    SimulatedPanel rig(GetParam().toml + "[display]\ndark_after_ms = 100\n");
    rig.show("8");
    ASSERT_TRUE(rig.until([&] { return rig.lit(1) == "00"; }));
    const Instant before = rig.panel.light_controls().last_activity;
    rig.chips().press(GetParam().key);
    EXPECT_THAT(rig.take_events(1), ElementsAre(GetParam().key + " press"));
    EXPECT_GT(rig.panel.light_controls().last_activity, before);
}

INSTANTIATE_TEST_SUITE_P(Wirings, UnlitPanel, testing::ValuesIn(wirings), testing::PrintToStringParamName());

TEST(DarkAfter, OnlyARealChangeCountsAsActivity) {
    SimulatedPanel rig(ch455 + "[display]\ndark_after_ms = 3600000\n");
    const auto counts_as_activity = [&](const std::function<void()>& action) {
        const Instant before = rig.panel.light_controls().last_activity;
        action();
        rig.wait_until_sent();
        return rig.panel.light_controls().last_activity > before;
    };
    for (const auto& [command, counts] : std::vector<std::pair<std::string, bool>>{{"text 1", true},
                                                                                   {"text 1", false},
                                                                                   {"text 1 --blink", true},
                                                                                   {"clear", true},
                                                                                   {"clear", false},
                                                                                   {"clock", true},
                                                                                   {"clock", false},
                                                                                   {"countdown 5m", true},
                                                                                   {"countdown 5m", true}}) {
        const display::Write write = write_of(command);
        EXPECT_EQ(counts_as_activity([&] { rig.panel.write(write); }), counts) << command;
    }
    EXPECT_FALSE(counts_as_activity([&] { rig.panel.set_brightness(50); }));
    EXPECT_TRUE(counts_as_activity([&] { rig.panel.set_led("point0", LedState::On); }));
    EXPECT_FALSE(counts_as_activity([&] { rig.panel.set_led("point0", LedState::On); }));
    EXPECT_TRUE(counts_as_activity([&] { rig.panel.set_on(true); }));
}

TEST(Sleep, ALoopingPromptStillGetsKeysFromAPolledChip) {
    SimulatedPanel rig(chip_table("ch455", i2c) + "[keys.map]\n1 = [0, 6]\n");
    Strings entries;
    const auto done = [&](const Outcome<std::string>& entry) {
        entries.push_back(std::get<std::string>(entry));
    };
    rig.panel.keypad().open_dialog(prompt_request({{"loop", true}, {"length", 1}}, done),
                                   {":door", root_user}, rig.loop.now());
    rig.show("8");
    rig.panel.set_asleep(true);
    rig.wait_until_sent();
    EXPECT_EQ(rig.lit(1), "00");
    rig.chips().press("1");
    EXPECT_TRUE(rig.until([&] { return rig.lit(1) == "7f"; }));
    EXPECT_THAT(entries, ElementsAre("1"));
}

}  // namespace
}  // namespace ch45x::test
