#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

std::string bar(const std::string& percent, const display::Geometry& geometry) {
    return render(display::Bar::parse(percent, {}), geometry);
}

TEST(Bar, FillsSegmentsInOrder) {
    EXPECT_EQ(bar("0", four_digits()), "00 00 00 00");
    EXPECT_EQ(bar("50", four_digits()), "ff ff 00 00");
    EXPECT_EQ(bar("100", four_digits()), "ff ff ff ff");
    EXPECT_EQ(bar("100", four_digits("bar_length = 10")), "ff 03 00 00");
    EXPECT_EQ(bar("26", four_digits("bar_length = 10")), "07 00 00 00");
    EXPECT_EQ(bar("50", four_digits("points = []")), "7f 7f 00 00");
}

TEST(Bar, RefusesAValueOutsideZeroToAHundred) {
    for (const char* bad : {"-1", "100.5", "nan", "inf"}) {
        EXPECT_THAT(error_of([&] { bar(bad, four_digits()); }), HasSubstr("0 to 100"));
    }
}

TEST(Bar, FillsTheColumnsOfADotMatrix) {
    const display::Geometry geometry = parse(chip_table("ch452", three_lines + "chain = 4\n") +
                                             "[matrix]\ntiles = [[0, 1], [3, 2]]\nrotation = 90")
                                           .geometry;
    EXPECT_EQ(dot_rows(lay_out(content_of("bar 75"), geometry, {}).fixed.segments, geometry),
              Strings(16, "############...."));
}

}  // namespace
}  // namespace ch45x::test
