#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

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
