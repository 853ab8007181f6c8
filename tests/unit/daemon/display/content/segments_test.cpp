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
    EXPECT_THAT(error_of([&] { with(1, "1."); }), HasSubstr("no decimal point"));
}

TEST(Segments, FramesAreSeparatedBySlashes) {
    const auto frames = [](const std::string& text) { return display::Segments::parse(text, {}).frames; };
    EXPECT_THAT(frames("01 02 / 0x04/8"), ElementsAre(Bytes{1, 2}, Bytes{4}, Bytes{8}));
    EXPECT_THAT(frames(repeated("1 2 3 4/", 999) + "1 2 3 4"), testing::SizeIs(1000));
    for (const char* bad : {"/ 01", "01 /", "01 / / 02"}) {
        EXPECT_THAT(error_of([&] { frames(bad); }), HasSubstr("write 00")) << bad;
    }
    EXPECT_THAT(error_of([&] { frames(repeated("1/", 1000) + "1"); }), HasSubstr("limit is 1000"));
    EXPECT_THAT(error_of([&] { frames(repeated("1 2 3 4 5/", 999) + "1"); }), HasSubstr("limit is 4096"));
    EXPECT_THAT(error_of([] { render(content_of("segments 1 / 1 2 3 4 5")); }), HasSubstr("4 positions"));
}

}  // namespace
}  // namespace ch45x::test
