#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

TEST(Scrolling, MovesCellByCellWithAGapBetweenPasses) {
    const display::Geometry geometry = four_digits();
    const display::Drawing scroll(display::Text{"12.345"}, geometry, {});
    Strings frames;
    for (Instant now; frames.size() < 9; now = *scroll.at({now}).until) {
        frames.push_back(hex_bytes(scroll.at({now}).frame.segments));
    }
    EXPECT_THAT(frames, ElementsAre("06 db 4f 66", "db 4f 66 6d", "4f 66 6d 00", "66 6d 00 00", "6d 00 00 00",
                                    "00 00 00 06", "00 00 06 db", "00 06 db 4f", "06 db 4f 66"));
}

TEST(Scrolling, TextThatFitsNeedsNoTimer) {
    const display::Geometry geometry = four_digits();
    EXPECT_FALSE(display::Drawing(display::Text{"1.2.3.4."}, geometry, {}).at({}).until);
}

TEST(Scrolling, TakesItsSpeedFromTheContentOrElseFromThePanel) {
    const display::Geometry geometry = four_digits("scroll_ms = 200");
    EXPECT_EQ(display::Drawing(content_of("text 12345"), geometry, {}).at({Instant(1s)}).until,
              Instant(1200ms));
    EXPECT_EQ(display::Drawing(content_of("text 12345 --step 50ms"), geometry, {}).at({Instant(200ms)}).until,
              Instant(250ms));
}

TEST(Scrolling, WithADwellItRestsAtBothEndsAndJumpsBack) {
    using testing::Pair;
    const display::Geometry geometry = four_digits();
    const display::Drawing scroll(content_of("text 1234567 --step 100ms --dwell 1s --passes 2"), geometry,
                                  {});
    std::vector<std::pair<std::int64_t, std::string>> frames;
    for (Instant now; frames.size() < 6; now = *scroll.at({now}).until) {
        frames.emplace_back((now - Instant()) / 1ms, frame_text(scroll.at({now}).frame));
    }
    EXPECT_THAT(frames, ElementsAre(Pair(0, "1234"), Pair(1000, "2345"), Pair(1100, "3456"),
                                    Pair(1200, "4567"), Pair(2200, "1234"), Pair(3200, "2345")));
    EXPECT_EQ(scroll.duration_of_passes({}), 4400ms);
    EXPECT_EQ(
        display::Drawing(content_of("text 1 --dwell 1s --passes 2"), geometry, {}).duration_of_passes({}),
        4s);
}

}  // namespace
}  // namespace ch45x::test
