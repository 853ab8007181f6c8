#include "display/content/time_format.hpp"

#include <array>

#include "common/text/strings.hpp"
#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

TEST(TimeFormat, MatchesStrftimeUpToTheTextLimit) {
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
            EXPECT_EQ(display::format_time(format, time),
                      fits ? std::optional<std::string>(&whole[1]) : std::nullopt)
                << format;
        }
    }
    EXPECT_EQ(display::format_time(repeated("%H", 2048), time), repeated("03", 2048));
    EXPECT_EQ(display::format_time(repeated("%H", 2048) + "1", time), std::nullopt);
}

}  // namespace
}  // namespace ch45x::test
