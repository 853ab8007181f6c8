#include "chip/brightness_steps.hpp"

#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

/// Returns the duty cycle that the chip has after each step, in sixteenths.
std::vector<unsigned> duty_after_steps(SimulatedPanel& rig, int step, std::size_t count) {
    std::vector<unsigned> duties;
    while (duties.size() < count) {
        rig.panel.step_brightness(step);
        rig.wait_until_sent();
        duties.push_back(rig.chip().sixteenths());
    }
    return duties;
}

// A CH455 has the duty cycles 1/8 to 8/8, and a CH451 has 1/16 to 16/16.
TEST(BrightnessSteps, VisitEveryLevelOfTheChipAndStopAtBothEnds) {
    SimulatedPanel eighths(ch455);
    EXPECT_THAT(duty_after_steps(eighths, -1, 9), ElementsAre(14, 12, 10, 8, 6, 4, 2, 2, 2));
    EXPECT_FALSE(eighths.panel.light().is_dark());
    EXPECT_THAT(duty_after_steps(eighths, 1, 8), ElementsAre(4, 6, 8, 10, 12, 14, 16, 16));
    SimulatedPanel sixteenths(ch451);
    EXPECT_THAT(duty_after_steps(sixteenths, -1, 16),
                ElementsAre(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 1));
}

TEST(BrightnessSteps, StartFromTheLevelThatAPercentageSelects) {
    SimulatedPanel rig(ch455);
    rig.panel.set_brightness(40);
    EXPECT_THAT(duty_after_steps(rig, 1, 1), ElementsAre(10));
    rig.panel.set_brightness(40);
    EXPECT_THAT(duty_after_steps(rig, -1, 1), ElementsAre(6));
    rig.panel.set_brightness(0);
    rig.panel.step_brightness(INT32_MIN);
    EXPECT_EQ(rig.panel.light_controls().brightness, 0);
    EXPECT_THAT(duty_after_steps(rig, 1, 1), ElementsAre(2));
    EXPECT_THAT(duty_after_steps(rig, INT32_MAX, 1), ElementsAre(16));
}

}  // namespace
}  // namespace ch45x::test
