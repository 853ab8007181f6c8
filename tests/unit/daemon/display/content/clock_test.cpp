#include "display/content/time_format.hpp"
#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

using std::chrono::nanoseconds;

class Clock : public testing::Test {
protected:
    static void set_zone(const char* zone) { setenv("TZ", zone, 1); }
    void SetUp() override { set_zone("UTC0"); }
    void TearDown() override { unsetenv("TZ"); }

    /// What it shows, and for how long.
    std::pair<std::string, nanoseconds> at(const std::string& words, WallTime time,
                                           bool synchronised = true) {
        const display::Content clock = content_of("clock " + words);
        display::check(clock, geometry);
        const display::Layout layout = display::lay_out(clock, geometry, {time, synchronised});
        return {reading(layout.still), layout.holds_for.value_or(0s)};
    }

    display::Geometry geometry = four_digits(with_colon);

    // 2001-09-09 01:46:40 UTC
    const WallTime moment{1'000'000'000s};
};

using testing::Pair;

TEST_F(Clock, ChangesOnTheBoundaryOfWhatItShows) {
    EXPECT_THAT(at("%M%S", moment + 300ms), Pair("4640", 700ms));
    EXPECT_THAT(at("%H:%M", moment), Pair("01:46", 20s));
    EXPECT_THAT(at("%d%m", moment), Pair("0909", 22h + 13min + 20s));
}

TEST_F(Clock, FollowsTheSystemsZoneWithItsOddOffsets) {
    set_zone("NPT-5:45");
    EXPECT_THAT(at("%H", moment), Pair("07  ", 28min + 20s));
    EXPECT_EQ(at("", moment).first, "07:31");
}

TEST_F(Clock, AZoneOfItsOwnLeavesOthersAlone) {
    EXPECT_EQ(at("--zone Asia/Kolkata", moment).first, "07:16");
    EXPECT_EQ(at("--zone America/St_Johns", moment).first, "23:16");
    EXPECT_EQ(at("", moment).first, "01:46");
}

// Berlin changes at 01:00 UTC on the last Sundays of March and October. Zone files have no table for 2050.
TEST_F(Clock, IsRightAcrossDaylightSaving) {
    const WallTime spring(1'711'846'800s);
    const WallTime autumn(1'729'990'800s);
    set_zone("Europe/Berlin");
    for (const std::string zone : {"", " --zone Europe/Berlin"}) {
        EXPECT_THAT(at("%H:%M" + zone, spring - 1s), Pair("01:59", 1s));
        EXPECT_THAT(at("%H:%M" + zone, spring), Pair("03:00", 1min));
        EXPECT_THAT(at("%H:%M" + zone, autumn - 1s), Pair("02:59", 1s));
        EXPECT_THAT(at("%H:%M" + zone, autumn), Pair("02:00", 1min));
        EXPECT_THAT(at("%H" + zone, autumn - 1h), Pair("02  ", 2h));
        EXPECT_THAT(at("%d" + zone, spring - 2h), Pair("31  ", 23h));
    }
    if (sizeof(std::time_t) > 4) {
        EXPECT_EQ(at("--zone Europe/Berlin", WallTime(2'540'246'400s)).first, "02:00");  // 2050-07-01
    }
}

TEST_F(Clock, AnUnknownZoneIsRefused) {
    EXPECT_THAT(error_of([&] { at("--zone Asia/Kolkatta", moment); }), HasSubstr("\"Asia/Kolkata\"?"));
    EXPECT_THAT(error_of([&] { at("--zone tokyo", moment); }), HasSubstr("\"Asia/Tokyo\"?"));
    for (const std::string name : {"Asia", "zone.tab", "/etc/localtime", "../zoneinfo/UTC", "/dev/zero"}) {
        EXPECT_THAT(error_of([&] { at("--zone " + name, moment); }), HasSubstr("no time zone")) << name;
    }
}

TEST_F(Clock, TicksWithTheColonOrThePointThatStandsForIt) {
    EXPECT_THAT(at("--tick", moment + 100ms), Pair("01:46", 400ms));
    EXPECT_THAT(at("--tick", moment + 500ms), Pair("0146", 500ms));
    EXPECT_EQ(at("%-H:%M --tick", moment + 500ms).first, " 146");
    geometry = four_digits();
    EXPECT_EQ(at("--tick", moment).first, "01.46");
    EXPECT_EQ(at("%H.%M --tick", moment + 999ms).first, "0146");
    EXPECT_THAT(error_of([&] { at("%H%M --tick", moment); }), HasSubstr("no colon"));
}

TEST_F(Clock, APointLightsAColonWhereThereIsNoPoint) {
    EXPECT_EQ(at("%d.%m", moment).first, "09:09");
}

TEST_F(Clock, TheLastPointIsLitFromNoon) {
    const WallTime noon = moment + 10h + 13min + 20s;
    EXPECT_EQ(at("%l:%M --pm-point", noon - 1s).first, "11:59");
    EXPECT_EQ(at("%l:%M --pm-point", noon).first, "12:00.");
    EXPECT_EQ(at("%l:%M --pm-point", noon + 12h).first, "12:00");
    EXPECT_THAT(at("%d%m --pm-point", noon - 1h), Pair("0909", 1h));
    geometry = four_digits("points = []");
    EXPECT_THAT(error_of([&] { at("--pm-point", noon); }), HasSubstr("no point"));
}

TEST_F(Clock, ShowsDashesUntilTheTimeIsSynchronisedIfAsked) {
    EXPECT_THAT(at("--synced", moment, false), Pair("--:--", 0s));
    EXPECT_EQ(at("--synced", moment, true).first, "01:46");
    EXPECT_EQ(at("", moment, false).first, "01:46");
}

TEST_F(Clock, FollowsAStepOfTheTimeEitherWay) {
    const display::Drawing clock(content_of("clock"), geometry, {});
    EXPECT_EQ(reading(clock.at({{}, moment}).frame), "01:46");
    EXPECT_EQ(reading(clock.at({{}, moment + 1h}).frame), "02:46");
    EXPECT_EQ(reading(clock.at({{}, moment - 1h}).frame), "00:46");
}

TEST_F(Clock, AFormatGivesWhatTheCLibraryMakesOfItWhole) {
    const std::tm time{.tm_sec = 5,
                       .tm_min = 4,
                       .tm_hour = 3,
                       .tm_mday = 2,
                       .tm_mon = 1,
                       .tm_year = 127,
                       .tm_wday = 2,
                       .tm_yday = 32,
                       .tm_isdst = 0,
                       .tm_gmtoff = 0,
                       .tm_zone = ""};
    const Strings parts{"%H",  "%-H", "%_5H", "%%", "%",  "H",  "%Ey", "%E",    "%Z",
                        "%^a", "%q",  "é",    "%é", "%5", "%c", "-",   "%4000d"};
    for (const std::string& first : parts) {
        for (const std::string& second : parts) {
            const std::string format = fmt::format("{0}{1}{0}{1}", first, second);
            std::array<char, 4098> whole{};
            const bool fits =
                std::strftime(whole.data(), whole.size(), fmt::format(" {}", format).c_str(), &time) > 0;
            EXPECT_EQ(display::formatted(format, time),
                      fits ? std::optional<std::string>(&whole[1]) : std::nullopt)
                << format;
        }
    }
    EXPECT_EQ(display::formatted(repeated("%H", 2048), time), repeated("03", 2048));
    EXPECT_EQ(display::formatted(repeated("%H", 2048) + "1", time), std::nullopt);
}

TEST_F(Clock, ALongFormatChangesWithItsQuickestPart) {
    EXPECT_EQ(at(repeated("%Y", 500) + "%%S%-M", moment).second, 20s);
}

TEST_F(Clock, RefusesAFormatThatGrowsWithoutEnd) {
    for (const char* format : {"%999999Y", "%4095d%-H", "%4090d%B", "%4090d%A"}) {
        EXPECT_THAT(error_of([&] { at(format, moment); }), HasSubstr("4096")) << format;
    }
}

TEST_F(Clock, ShowsDashesIfAZonesNameMakesItTooLong) {
    set_zone("LONGNAME0");
    EXPECT_EQ(at("%4093d%Z", moment).first, "----");
}

std::pair<std::string, nanoseconds> timer(const std::string& command, nanoseconds elapsed,
                                          const display::Geometry& geometry = four_digits(with_colon)) {
    const display::Layout layout = display::lay_out(content_of(command), geometry, {.elapsed = elapsed});
    return {reading(layout.still), layout.holds_for.value_or(0s)};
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

TEST(Stopwatch, HasHoursOnSixDigits) {
    const display::Geometry six = parse(ch452 + "[display]\ndigits = [0, 1, 2, 3, 4, 5]").geometry;
    EXPECT_EQ(timer("stopwatch", 2h + 3min + 4s, six).first, " 2.03.04");
}

TEST(Stopwatch, GoesByNoTimeOfDay) {
    const display::Geometry geometry = four_digits();
    const display::Drawing watch(content_of("stopwatch"), geometry, Instant(1h));
    EXPECT_EQ(reading(watch.at({Instant(1h + 5s), WallTime(900h)}).frame), " 0.05");
    EXPECT_EQ(reading(watch.at({Instant(1h + 6s), WallTime(0h)}).frame), " 0.06");
}

}  // namespace
}  // namespace ch45x::test
