#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

TEST(SetDigit, ChangesOnePositionAndKeepsTheColon) {
    const display::Geometry geometry = four_digits(with_colon);
    const auto with = [&](unsigned position, const char* character) {
        return render(
            display::SetDigit{{position, character}}.applied_to({{0x06, 0x5b, 0x4f, 0x66}, {1}}, geometry),
            geometry);
    };
    EXPECT_EQ(with(0, "8."), "ff 5b 4f 66 :");
    EXPECT_EQ(with(3, " "), "06 5b 4f 00 :");
    EXPECT_THAT(error_of([&] { with(4, "1"); }), HasSubstr("0 to 3"));
    EXPECT_THAT(error_of([&] { with(0, "12"); }), HasSubstr("one character"));
    EXPECT_THAT(error_of([&] { with(1, "1."); }), HasSubstr("no point"));
}

}  // namespace
}  // namespace ch45x::test
