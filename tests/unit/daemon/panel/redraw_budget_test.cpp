#include "panel/redraw_budget.hpp"

#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

constexpr auto default_step = 60ms;

/// Returns how often a panel is redrawn in 100 s, if it asks for that every 10 ms.
unsigned redraws_in_100_seconds(const panel::RedrawBudget::Cost& cost, std::size_t chips = 1) {
    panel::RedrawBudget budget;
    budget.set_size(1, chips);
    unsigned count = 0;
    for (Instant now(1h); now < Instant(1h + 100s); ++count) {
        now = std::max(now + 10ms, budget.spend(cost, default_step, now));
    }
    return count;
}

TEST(RedrawBudget, CheapContentIsNeverDelayed) {
    EXPECT_EQ(redraws_in_100_seconds({200us, 200us}), 10000);
}

TEST(RedrawBudget, CostlyContentGetsATwentiethOfTheTime) {
    EXPECT_NEAR(redraws_in_100_seconds({10ms, 0ms}), 500, 6);
    EXPECT_NEAR(redraws_in_100_seconds({1ms, 1ms}), 2500, 26);
}

TEST(RedrawBudget, ASlowWireStillAllowsTheDefaultStepFor16Chips) {
    EXPECT_NEAR(redraws_in_100_seconds({100us, 30ms}, 16), 100s / default_step, 20);
    EXPECT_NEAR(redraws_in_100_seconds({100us, 30ms}, 64), 25s / default_step, 20);
}

TEST(RedrawBudget, ACostlyPanelDoesNotDelayACheapOne) {
    panel::RedrawBudget budget;
    budget.set_size(2, 2);
    const Instant now(1h);
    EXPECT_GT(budget.spend({1s, 0ms}, default_step, now), now + 10s);
    EXPECT_LE(budget.spend({100us, 0ms}, default_step, now), now + 10ms);
}

}  // namespace
}  // namespace ch45x::test
