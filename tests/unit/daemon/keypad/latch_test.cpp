#include "keypad/latch.hpp"

#include <random>

#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

TEST(Latch, EveryPressHasOneReleaseForAnySequenceOfCodes) {
    std::mt19937 random(3);
    keypad::Latch latch;
    std::optional<Crossing> down;
    unsigned presses = 0;
    for (int i = 0; i < 20000; ++i) {
        const Crossing at{static_cast<unsigned>(random() % 2), static_cast<unsigned>(random() % 2)};
        for (const keypad::KeyChange& change :
             random() % 8 == 0 ? latch.lose() : latch.take(at, random() % 2 == 0, random() % 3 == 0)) {
            ASSERT_EQ(down, change.down ? std::nullopt : std::optional(change.at));
            down = change.down ? std::optional(change.at) : std::nullopt;
            presses += change.down ? 1 : 0;
        }
    }
    EXPECT_GT(presses, 5000);
}

TEST(Latch, AKeyThatIsStillDownAfterAFaultIsNotPressedAgain) {
    keypad::Latch latch;
    latch.take({1, 4}, true, true);
    EXPECT_THAT(latch.lose(), ElementsAre(keypad::KeyChange{.at = {1, 4}, .lost = true}));
    EXPECT_THAT(latch.take({1, 4}, true, false), IsEmpty());
    EXPECT_THAT(latch.take({1, 4}, false, false), IsEmpty());
}

}  // namespace
}  // namespace ch45x::test
