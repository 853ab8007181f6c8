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

}  // namespace
}  // namespace ch45x::test
