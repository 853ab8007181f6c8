#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

using std::chrono::nanoseconds;
using testing::Pair;

std::pair<std::string, nanoseconds> timer(const std::string& command, nanoseconds elapsed,
                                          const display::Geometry& geometry = four_digits(with_colon)) {
    const display::Layout layout = display::lay_out(content_of(command), geometry, {.elapsed = elapsed});
    return {frame_text(layout.fixed), layout.valid_for.value_or(0s)};
}

TEST(Countdown, RoundsUpAndStaysAtZero) {
    EXPECT_THAT(timer("countdown 5m", 0s), Pair(" 5:00", 1s));
    EXPECT_THAT(timer("countdown 5m", 999ms), Pair(" 5:00", 1ms));
    EXPECT_THAT(timer("countdown 5m", 1s), Pair(" 4:59", 1s));
    EXPECT_THAT(timer("countdown 5m", 5min - 1ms), Pair(" 0:01", 1ms));
    EXPECT_THAT(timer("countdown 5m", 5min), Pair(" 0:00", 0s));
    EXPECT_THAT(timer("countdown 5m", 9h), Pair(" 0:00", 0s));
}

TEST(Countdown, ShowsHoursAndMinutesWhereSecondsDoNotFit) {
    EXPECT_THAT(timer("countdown 2h", 0s), Pair(" 2:00", 1min));
    EXPECT_THAT(timer("countdown 2h", 59s), Pair(" 2:00", 1s));
    EXPECT_THAT(timer("countdown 100m", 0s), Pair(" 1:40", 1s));
    EXPECT_THAT(timer("countdown 100m", 1s), Pair("99:59", 1s));
}

TEST(Stopwatch, RoundsDown) {
    EXPECT_THAT(timer("stopwatch", 999ms), Pair(" 0:00", 1ms));
    EXPECT_THAT(timer("stopwatch", 61s), Pair(" 1:01", 1s));
    EXPECT_THAT(timer("stopwatch", 100min + 59s), Pair(" 1:40", 1s));
    EXPECT_THAT(timer("stopwatch", 61s, four_digits()), Pair(" 1.01", 1s));
}

TEST(Stopwatch, CanStartAtATime) {
    EXPECT_THAT(timer("stopwatch 1:23", 0s), Pair(" 1:23", 1s));
    EXPECT_THAT(timer("stopwatch 59700ms", 0s), Pair(" 0:59", 300ms));
    EXPECT_THAT(error_of([] { content_of("stopwatch soon"); }), HasSubstr("not a duration"));
}

TEST(Stopwatch, HasHoursOnSixDigits) {
    const display::Geometry six = parse(ch452 + "[display]\ndigits = [0, 1, 2, 3, 4, 5]").geometry;
    EXPECT_EQ(timer("stopwatch", 2h + 3min + 4s, six).first, " 2.03.04");
}

TEST(Stopwatch, IgnoresTheTimeOfDay) {
    const display::Geometry geometry = four_digits();
    const display::Drawing watch(content_of("stopwatch"), geometry, Instant(1h));
    EXPECT_EQ(frame_text(watch.at({Instant(1h + 5s), WallTime(900h)}).frame), " 0.05");
    EXPECT_EQ(frame_text(watch.at({Instant(1h + 6s), WallTime(0h)}).frame), " 0.06");
}

}  // namespace
}  // namespace ch45x::test
