#include "tests/support/bench_top.hpp"

namespace ch45x::test {
namespace {

// Every later release must read this.
const std::string version_1 = R"({"version": 1, "asleep": false, "brightness": 50, "file_brightness": 100,
    "base": {"kind": "number", "text": "-7", "option": "zero-pad", "bytes": "", "colon": false},
    "blinking": [3, 9], "leds": {"bell": "on", "gone": "blink"}, "shows_start_text": false})";

TEST(SavedState, Version1Opens) {
    BenchTop top(ch455 + "[display]\nstart_text = \"boot\"\nleds.bell = [0, 7]\n");
    top.panel.restore(panel::decode(version_1));
    EXPECT_THAT(top.panel.look().blinking, ElementsAre(3));
    top.panel.set_blinking({});
    top.settle();
    EXPECT_EQ(top.lit(), "c0 3f 3f 07");
    EXPECT_EQ(top.chip().sixteenths(), 8);
}

TEST(SavedState, ABrightnessThatWasEditedInTheFileWins) {
    BenchTop top(ch455 + "[display]\nbrightness = 25\n");
    top.panel.restore(panel::decode(version_1));
    EXPECT_EQ(top.panel.look().brightness, 25);
}

TEST(SavedState, ComesBackAsItWasWritten) {
    const panel::Saved saved{
        display::Content{display::Content::Kind::Segments, "\"\n°", "x", {0x00, 0xff}, true},
        false,
        {7, {1}, {{"bell", display::LedState::Blink}}},
        80,
        true};
    EXPECT_EQ(panel::decode(panel::encode(saved)), saved);
}

TEST(SavedState, ADamagedOneIsRefused) {
    for (const std::string& damaged :
         {std::string(), version_1.substr(0, 100), std::string("[]"), repeated("[", 100000),
          std::string(R"({"version": 2})"), std::string("\0\0\0", 3)}) {
        EXPECT_NE(error_of([&] { panel::decode(damaged); }), "(no error)");
    }
}

}  // namespace
}  // namespace ch45x::test
