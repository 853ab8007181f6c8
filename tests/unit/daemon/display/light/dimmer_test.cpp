#include "display/light/dimmer.hpp"

#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

using std::chrono::days;
using std::chrono::nanoseconds;
using std::chrono::sys_days;

class Dimmer : public testing::Test {
protected:
    static void set_zone(const char* zone) {
        setenv("TZ", zone, 1);
        tzset();
    }
    void SetUp() override { set_zone("UTC0"); }
    void TearDown() override {
        unsetenv("TZ");
        tzset();
    }

    /// Returns the brightness at a UTC time, and how long it lasts.
    std::pair<unsigned, nanoseconds> at(WallTime time) {
        const display::LightState light = light_at(controls, rules, {Instant(), time});
        return {light.effective_percent(), light.until.value_or(Instant()).time_since_epoch()};
    }

    display::LightControls controls{80};
    display::LightRules rules{{{22h, 7h, 10}}};
    const sys_days midwinter = 2026y / 1 / 15;
};

using testing::Pair;

TEST_F(Dimmer, NightIsAnUpperLimitAndMaySpanMidnight) {
    EXPECT_THAT(at(midwinter + 21h + 59min + 59750ms), Pair(80, 250ms));
    EXPECT_THAT(at(midwinter + 22h), Pair(10, 9h));
    EXPECT_THAT(at(midwinter + 7h), Pair(80, 15h));
    controls.brightness = 5;
    EXPECT_THAT(at(midwinter), Pair(5, 7h));
    rules.nights = {{1h, 2h, 0}};
    EXPECT_THAT(at(midwinter + 90min), Pair(0, 30min));
    EXPECT_THAT(at(midwinter + 2h), Pair(5, 23h));
}

// Berlin's clocks change at 01:00 UTC on the last Sundays of March and October.
TEST_F(Dimmer, NightFollowsDaylightSaving) {
    set_zone("Europe/Berlin");
    EXPECT_THAT(at(sys_days(2026y / 3 / 28) + 21h), Pair(10, 8h));
    EXPECT_THAT(at(sys_days(2026y / 10 / 24) + 20h), Pair(10, 10h));
    rules.nights.at(0).to = 2h + 30min;
    EXPECT_THAT(at(sys_days(2026y / 3 / 28) + 21h), Pair(10, 4h));
}

TEST_F(Dimmer, AYearHasTwoChangesADay) {
    for (const char* zone : {"Europe/Berlin", "Australia/Lord_Howe", "America/Santiago"}) {
        set_zone(zone);
        unsigned changes = 0;
        for (WallTime time = midwinter; time < midwinter + days(365); ++changes) {
            const auto [percent, duration] = at(time);
            time += duration;
            ASSERT_EQ(at(time - 1ms).first, percent) << zone;
            ASSERT_NE(at(time).first, percent) << zone;
        }
        EXPECT_NEAR(changes, 730, 1) << zone;
    }
}

TEST_F(Dimmer, WhereNightsOverlapTheDarkestCounts) {
    rules.nights = {{23h, 6h, 0}, {21h, 7h, 30}};
    EXPECT_THAT(at(midwinter + 20h), Pair(80, 1h));
    EXPECT_THAT(at(midwinter + 21h), Pair(30, 2h));
    EXPECT_THAT(at(midwinter + 23h), Pair(0, 7h));
    EXPECT_THAT(at(midwinter + 6h), Pair(30, 1h));
}

TEST_F(Dimmer, AKeyLiftsOnlyTheNightsThatAllowIt) {
    rules.nights = {{23h, 6h, 0, 5s}, {21h, 7h, 30}};
    controls.last_key = Instant(-2s);
    EXPECT_THAT(at(midwinter), Pair(30, 3s));
    controls.last_key = Instant(-5s);
    EXPECT_THAT(at(midwinter), Pair(0, 6h));
}

TEST_F(Dimmer, ReportsEveryReasonForDarkness) {
    using enum Darkness;
    rules = {{{22h, 7h, 0}}, 30s};
    EXPECT_THAT(light_at({0, false, true}, rules, {Instant(30s), midwinter}).dark,
                ElementsAre(Off, Asleep, Brightness, Night, Untouched));
    const display::LightState lit = light_at(controls, rules, {Instant(29s), midwinter + 12h});
    EXPECT_EQ(lit.effective_percent(), 80);
    EXPECT_EQ(lit.until, Instant(30s));
}

}  // namespace
}  // namespace ch45x::test
