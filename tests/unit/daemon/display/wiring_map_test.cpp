#include <numeric>
#include <random>

#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

std::string lit_by(const std::string& keys, const std::string& text, const std::string& chips = ch455) {
    SimulatedPanel top(chips + "[display]\n" + keys);
    top.show(text);
    return top.lit();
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

TEST(WiringMap, FollowedByItsInverseChangesNothing) {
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
        SimulatedPanel top(toml + "]\n");
        Bytes frame = top.panel.config().geometry.segments;
        std::ranges::for_each(frame, [&](Byte& byte) { byte &= static_cast<Byte>(random()); });
        top.panel.write({display::Segments{frame}});
        top.settle();
        Bytes lit = top.chips().lit();
        std::ranges::for_each(lit,
                              [&](Byte& byte) { byte = round % 2 == 0 ? static_cast<Byte>(~byte) : byte; });
        ASSERT_EQ(top.panel.config().map.read(lit).segments, frame);
        ASSERT_EQ(top.panel.output().frame().segments, frame);
    }
}

class Blinking : public testing::Test {
protected:
    display::DigitRegisters drive(bool chip_can, const display::Indicators& look, Instant now) {
        const display::LitCrossings lighting = display::lit_crossings(map, {{0x06, 0x5b, 0x00, 0x00}}, look);
        return display::digit_registers(lighting, map, std::vector<bool>(4, chip_can), false, now);
    }

    display::WiringMap map = parse(ch455 + "[display.leds]\nbell = [1, 7]\nalone = [3, 0]\n").map;
};

TEST_F(Blinking, IsLeftToAChipThatCanDoIt) {
    const display::DigitRegisters result =
        drive(true, {.blinking = {0}, .leds = {{"alone", display::LedState::Blink}}}, Instant(300ms));
    EXPECT_THAT(result.chip_blinks, ElementsAre(true, false, false, true));
    EXPECT_EQ(hex_bytes(result.digits), "06 5b 00 01");
    EXPECT_FALSE(result.next_change);
}

TEST_F(Blinking, GoesByATimerOnAChipThatCannot) {
    EXPECT_EQ(hex_bytes(drive(false, {.blinking = {0}}, Instant(100ms)).digits), "06 5b 00 00");
    EXPECT_EQ(drive(false, {.blinking = {0}}, Instant(100ms)).next_change, Instant(250ms));
    EXPECT_EQ(hex_bytes(drive(false, {.blinking = {0}}, Instant(250ms)).digits), "00 5b 00 00");
}

TEST_F(Blinking, GoesByATimerWhereTheRestOfTheDigMustStay) {
    const display::Indicators look{.leds = {{"bell", display::LedState::Blink}}};
    EXPECT_EQ(hex_bytes(drive(true, look, Instant(0ms)).digits), "06 db 00 00");
    EXPECT_EQ(hex_bytes(drive(true, look, Instant(250ms)).digits), "06 5b 00 00");
    EXPECT_FALSE(drive(true, look, {}).chip_blinks[1]);
}

}  // namespace
}  // namespace ch45x::test
