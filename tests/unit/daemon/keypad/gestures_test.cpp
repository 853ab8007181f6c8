#include "keypad/gestures.hpp"

#include <algorithm>

#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

// Returns the events of a key that is down from time 0 until `release_time`, with their times in ms.
Strings gestures_of(const std::string& keys, std::chrono::milliseconds release_time) {
    const keypad::Layout layout = parse(ch455 + "[keys]\n" + keys).keys;
    keypad::Gestures gestures(layout);
    Strings events;
    const auto record = [&](const keypad::Event& event) {
        events.push_back(
            fmt::format("{} {}", name_of(event.action, key_actions), event.at.time_since_epoch() / 1ms));
    };
    std::ranges::for_each(gestures.press({0, 0}, 0, {}), record);
    while (gestures.next_due().value_or(Instant(release_time)) < Instant(release_time)) {
        std::ranges::for_each(gestures.advance(*gestures.next_due()), record);
    }
    std::ranges::for_each(gestures.release({0, 0}, false, Instant(release_time)), record);
    std::ranges::for_each(gestures.advance(gestures.next_due().value_or(Instant(release_time))), record);
    EXPECT_FALSE(gestures.next_due());
    return events;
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

TEST(Gestures, AStallCausesNoBurstOfRepeats) {
    const keypad::Layout layout;
    keypad::Gestures gestures(layout);
    gestures.press({0, 0}, 0, {});
    EXPECT_EQ(gestures.advance(Instant(10s)).size(), 1);
    EXPECT_EQ(gestures.next_due(), Instant(10150ms));
}

}  // namespace
}  // namespace ch45x::test
