#include "display/light/lit_crossings.hpp"

#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

class Blinking : public testing::Test {
protected:
    display::DigitRegisters registers_for(bool chip_can_blink, const display::Indicators& indicators,
                                          Instant now) {
        const display::LitCrossings crossings =
            display::lit_crossings(map, {{0x06, 0x5b, 0x00, 0x00}}, indicators);
        return display::digit_registers(crossings, map, std::vector<bool>(4, chip_can_blink), false, now);
    }

    display::WiringMap map = parse(ch455 + "[display.leds]\nbell = [1, 7]\nalone = [3, 0]\n").map;
};

TEST_F(Blinking, IsDoneByTheChipIfItCan) {
    const display::DigitRegisters result =
        registers_for(true, {.blinking = {0}, .leds = {{"alone", LedState::Blink}}}, Instant(300ms));
    EXPECT_THAT(result.chip_blinks, ElementsAre(true, false, false, true));
    EXPECT_EQ(hex_bytes(result.digits), "06 5b 00 01");
    EXPECT_FALSE(result.next_change);
}

TEST_F(Blinking, UsesATimerIfTheChipCannotBlink) {
    EXPECT_EQ(hex_bytes(registers_for(false, {.blinking = {0}}, Instant(100ms)).digits), "06 5b 00 00");
    EXPECT_EQ(registers_for(false, {.blinking = {0}}, Instant(100ms)).next_change, Instant(250ms));
    EXPECT_EQ(hex_bytes(registers_for(false, {.blinking = {0}}, Instant(250ms)).digits), "00 5b 00 00");
}

TEST_F(Blinking, UsesATimerIfPartOfTheDigIsSteady) {
    const display::Indicators indicators{.leds = {{"bell", LedState::Blink}}};
    EXPECT_EQ(hex_bytes(registers_for(true, indicators, Instant(0ms)).digits), "06 db 00 00");
    EXPECT_EQ(hex_bytes(registers_for(true, indicators, Instant(250ms)).digits), "06 5b 00 00");
    EXPECT_FALSE(registers_for(true, indicators, {}).chip_blinks[1]);
}

}  // namespace
}  // namespace ch45x::test
