#include <random>

#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

// What a key that is down from 0 until `up` gives, with the milliseconds of each.
Strings gestures_of(const std::string& keys, std::chrono::milliseconds up) {
    const keypad::Layout layout = parse(ch455 + "[keys]\n" + keys).keys;
    keypad::Gestures gestures(layout);
    Strings told;
    const auto tell = [&](const keypad::Event& event) {
        told.push_back(
            fmt::format("{} {}", name_of(event.action, key_actions), event.at.time_since_epoch() / 1ms));
    };
    std::ranges::for_each(gestures.press({0, 0}, 0, {}), tell);
    while (gestures.next_due().value_or(Instant(up)) < Instant(up)) {
        std::ranges::for_each(gestures.advance(*gestures.next_due()), tell);
    }
    std::ranges::for_each(gestures.release({0, 0}, false, Instant(up)), tell);
    std::ranges::for_each(gestures.advance(gestures.next_due().value_or(Instant(up))), tell);
    EXPECT_FALSE(gestures.next_due());
    return told;
}

TEST(Gestures, HoldComesOnceAndThenRepeats) {
    EXPECT_THAT(gestures_of("", 799ms), ElementsAre("press 0", "release 799", "click 1099"));
    EXPECT_THAT(gestures_of("hold_ms = 0\ndouble_ms = 0", 5s),
                ElementsAre("press 0", "release 5000", "click 5000"));
    EXPECT_THAT(gestures_of("", 1200ms),
                ElementsAre("press 0", "hold 800", "repeat 950", "repeat 1100", "release 1200"));
    EXPECT_THAT(gestures_of("hold_ms = 100\nrepeat_ms = 0", 5s),
                ElementsAre("press 0", "hold 100", "release 5000"));
}

TEST(Gestures, AStallGivesNoBurstOfRepeats) {
    const keypad::Layout layout;
    keypad::Gestures gestures(layout);
    gestures.press({0, 0}, 0, {});
    EXPECT_EQ(gestures.advance(Instant(10s)).size(), 1);
    EXPECT_EQ(gestures.next_due(), Instant(10150ms));
}

TEST(Latch, EveryPressHasOneReleaseWhateverTheChipSays) {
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

TEST(Layout, FindsKeysByEitherName) {
    const keypad::Layout layout = parse(ch455 + "[keys.map]\nenter = [1, 4]\n").keys;
    EXPECT_EQ(layout.find("d1s4").name, "enter");
    EXPECT_EQ(layout.key_at({2, 7}).name, "d2s7");
    EXPECT_THAT(error_of([&] { static_cast<void>(layout.find("entre")); }),
                HasSubstr("did you mean \"enter\""));
    EXPECT_THAT(error_of([&] { static_cast<void>(layout.find("d4s0")); }), HasSubstr("d0s0 to d3s7"));
}

}  // namespace
}  // namespace ch45x::test
