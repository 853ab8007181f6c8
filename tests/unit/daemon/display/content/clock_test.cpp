#include <sys/stat.h>

#include "tests/support/sandbox.hpp"
#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

using std::chrono::nanoseconds;

class Clock : public testing::Test {
protected:
    static void set_zone(const char* zone) { setenv("TZ", zone, 1); }
    void SetUp() override { set_zone("UTC0"); }
    void TearDown() override { unsetenv("TZ"); }

    /// Returns the text that the clock shows, and how long it stays valid.
    std::pair<std::string, nanoseconds> at(const std::string& words, WallTime time,
                                           bool synchronised = true) {
        const display::Content clock = content_of("clock " + words);
        display::check(clock, geometry);
        const display::Layout layout = display::lay_out(clock, geometry, {time, synchronised});
        return {frame_text(layout.fixed), layout.valid_for.value_or(0s)};
    }

    display::Geometry geometry = four_digits(with_colon);

    // 2001-09-09 01:46:40 UTC
    const WallTime moment{1'000'000'000s};
};

using testing::Pair;

TEST_F(Clock, IsValidUntilItsTextChanges) {
    EXPECT_THAT(at("%M%S", moment + 300ms), Pair("4640", 700ms));
    EXPECT_THAT(at("%H:%M", moment), Pair("01:46", 20s));
    EXPECT_THAT(at("%d%m", moment), Pair("0909", 22h + 13min + 20s));
}

TEST_F(Clock, UsesTheSystemZoneEvenWithAnOffsetInMinutes) {
    set_zone("NPT-5:45");
    EXPECT_THAT(at("%H", moment), Pair("07  ", 28min + 20s));
    EXPECT_EQ(at("", moment).first, "07:31");
}

TEST_F(Clock, TheZoneFlagDoesNotAffectOtherClocks) {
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

TEST_F(Clock, AZoneThatIsNotARegularFileIsRefused) {
    const Sandbox sandbox;
    ASSERT_EQ(mkfifo(sandbox.path("Fifo").c_str(), 0600), 0);
    ASSERT_EQ(symlink("/dev/zero", sandbox.path("Device").c_str()), 0);
    // The suggestions of later tests need the real list of zones, which the first refusal loads.
    EXPECT_THAT(error_of([&] { at("--zone Fifo", moment); }), HasSubstr("no time zone"));
    setenv("TZDIR", sandbox.path("").c_str(), 1);
    for (const std::string name : {"Fifo", "Device"}) {
        EXPECT_THAT(error_of([&] { at("--zone " + name, moment); }), HasSubstr("no time zone")) << name;
    }
    unsetenv("TZDIR");
}

TEST_F(Clock, TickBlinksTheColonOrElseThePoint) {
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
    EXPECT_THAT(error_of([&] { at("--pm-point", noon); }), HasSubstr("no decimal point"));
}

TEST_F(Clock, ShowsDashesUntilTheTimeIsSynchronisedIfAsked) {
    EXPECT_THAT(at("--synced", moment, false), Pair("--:--", 0s));
    EXPECT_EQ(at("--synced", moment, true).first, "01:46");
    EXPECT_EQ(at("", moment, false).first, "01:46");
}

TEST_F(Clock, FollowsAJumpOfTheSystemClockInEitherDirection) {
    const display::Drawing clock(content_of("clock"), geometry, {});
    EXPECT_EQ(frame_text(clock.at({{}, moment}).frame), "01:46");
    EXPECT_EQ(frame_text(clock.at({{}, moment + 1h}).frame), "02:46");
    EXPECT_EQ(frame_text(clock.at({{}, moment - 1h}).frame), "00:46");
}

TEST_F(Clock, ANulInTheFormatIsShownAsAnUnknownCharacter) {
    EXPECT_EQ(at(std::string("1\0%H", 4), moment).first, "1?01");
}

TEST_F(Clock, ALongFormatChangesWithItsFastestField) {
    EXPECT_EQ(at(repeated("%Y", 500) + "%%S%-M", moment).second, 20s);
}

TEST_F(Clock, RefusesAFormatWhoseTextCanExceedTheLimit) {
    for (const char* format : {"%999999Y", "%4095d%-H", "%4090d%B", "%4090d%A"}) {
        EXPECT_THAT(error_of([&] { at(format, moment); }), HasSubstr("4096")) << format;
    }
}

TEST_F(Clock, ShowsDashesIfAZonesNameMakesItTooLong) {
    set_zone("LONGNAME0");
    EXPECT_EQ(at("%4093d%Z", moment).first, "----");
}

}  // namespace
}  // namespace ch45x::test
