#include "common/text/duration.hpp"

#include "common/types.hpp"
#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

TEST(Durations, AreParsedInTheirUsualForms) {
    EXPECT_EQ(parse_duration("500ms"), 500ms);
    EXPECT_EQ(parse_duration("1.5S"), 1500ms);
    EXPECT_EQ(parse_duration("2m"), 120s);
    EXPECT_EQ(parse_duration("3"), 3s);
    EXPECT_EQ(parse_duration("1h30m"), 90min);
    EXPECT_EQ(parse_duration("4:30"), 270s);
    EXPECT_EQ(parse_duration("1:00:05"), 3605s);
    for (const char* wrong :
         {"4:60", "1:2:3:4", "", "s", "-1s", "5 parsecs", "1.2.3s", "50d", "99999999999999999999s"}) {
        EXPECT_THAT(error_of([&] { parse_duration(wrong); }), HasSubstr("duration")) << wrong;
    }
}

}  // namespace
}  // namespace ch45x::test
