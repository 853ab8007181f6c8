// Compares a clock's search for its next change with a plain search that uses only the C library.

#include <algorithm>
#include <ctime>

#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

struct ZoneYear {
    std::string zone;
    std::chrono::year year;

    /// The step of the plain search. Every offset and transition of the year is a multiple of it.
    std::chrono::minutes step = 15min;
};

// These have transitions at midnight, at 02:45 and at 00:01, of 30 minutes and of two hours, and a skipped
// day.
const std::vector<ZoneYear> zone_years{{"Europe/Berlin", 2026y},       {"America/Santiago", 2026y},
                                       {"America/Havana", 2026y},      {"Pacific/Chatham", 2026y},
                                       {"Australia/Lord_Howe", 2026y}, {"Antarctica/Troll", 2026y},
                                       {"Pacific/Apia", 2011y},        {"America/St_Johns", 2010y, 1min}};

std::string local_text(const std::string& format, WallTime time) {
    const std::time_t seconds = std::chrono::system_clock::to_time_t(time);
    std::tm local{};
    localtime_r(&seconds, &local);
    std::array<char, 64> text{};
    return {text.data(), std::strftime(text.data(), text.size(), format.c_str(), &local)};
}

class ClockYear : public testing::TestWithParam<ZoneYear> {
protected:
    void SetUp() override {
        setenv("TZ", GetParam().zone.c_str(), 1);
        tzset();
    }
    void TearDown() override {
        unsetenv("TZ");
        tzset();
    }

    /// Returns the times in the year, and in the two days after it, at which the text changes.
    [[nodiscard]] std::vector<WallTime> changes_of(const std::string& format) const {
        std::vector<WallTime> changes;
        std::string last = local_text(format, start);
        for (WallTime time = start; time < end + 48h; time += GetParam().step) {
            if (std::string text = local_text(format, time); text != last) {
                changes.push_back(time);
                last = std::move(text);
            }
        }
        changes.push_back(WallTime::max());
        return changes;
    }

    [[nodiscard]] WallTime next_wake_up(const display::Content& clock, WallTime time) const {
        return time + *display::lay_out(clock, geometry, {time}).valid_for;
    }

    const display::Geometry geometry = four_digits();
    const WallTime start = std::chrono::sys_days(GetParam().year / 1 / 1);
    const WallTime end = start + std::chrono::days(365);
};

// The clock may also wake without a change, but only once a day.
TEST_P(ClockYear, WakesAtEveryChangeOfItsText) {
    bool uses_flag = false;
    for (const std::string format : {"%d", "%a", "%m", "%V", "%p", "%I", "%Z", "%z", "%y"}) {
        const std::vector<WallTime> changes = changes_of(format);
        uses_flag = !uses_flag;
        const display::Content clock =
            content_of("clock " + format + (uses_flag ? " --zone " + GetParam().zone : ""));
        for (WallTime time = start; time < end;) {
            const WallTime change = *std::ranges::upper_bound(changes, time);
            const WallTime wake_up = next_wake_up(clock, time);
            ASSERT_TRUE(wake_up == change || (wake_up < change && wake_up >= time + 24h))
                << format << " at " << local_text("%F %T %z", time) << " wakes at "
                << local_text("%F %T %z", wake_up);
            time = wake_up;
        }
    }
}

// The search can also start anywhere between two changes, such as in the hour that a transition repeats.
TEST_P(ClockYear, FindsTheNextChangeFromAnyTimeNearATransition) {
    for (const WallTime transition : changes_of("%z")) {
        for (const std::string format : {"%d", "%H", "%p", "%M", "%S"}) {
            const display::Content clock = content_of("clock " + format);
            for (auto before = 26h + 0s; transition < end && before > -1h; before -= 29min + 59s) {
                const WallTime time = transition - before;
                WallTime change = time + 1s;
                while (local_text(format, change) == local_text(format, time)) {
                    change = std::chrono::floor<std::chrono::minutes>(change) + 1min;
                }
                const WallTime wake_up = next_wake_up(clock, time);
                ASSERT_TRUE(wake_up == change || (wake_up < change && wake_up >= time + 24h))
                    << format << " at " << local_text("%F %T %z", time);
            }
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Zones, ClockYear, testing::ValuesIn(zone_years),
                         [](const auto& row) { return split(row.param.zone, '/').back(); });

}  // namespace
}  // namespace ch45x::test
