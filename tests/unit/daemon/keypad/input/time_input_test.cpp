#include "tests/unit/daemon/keypad/input/editor.hpp"

namespace ch45x::test {
namespace {

Editor ask_time(const std::string& start, const display::Geometry& geometry = four_digits(with_colon)) {
    return {AskKind::Time, start, {}, geometry};
}

Editor ask_duration(const std::string& start) {
    return {AskKind::Duration, start, {}, four_digits(with_colon)};
}

TEST(TimeInput, EachPartWrapsWithoutChangingTheOther) {
    EXPECT_EQ(ask_time("23:59").press("up ok up ok"), "=00:00");
    EXPECT_EQ(ask_time("0:00").press("down ok down ok"), "=23:59");
    EXPECT_EQ(ask_duration("0").press("down ok down ok"), "=99:59");
}

TEST(TimeInput, TheCurrentPartBlinksAndBackReturnsToTheFirst) {
    Editor editor = ask_time("7:15");
    EXPECT_EQ(editor.blinking(), "3f 07 00 00");
    EXPECT_EQ(editor.press("ok up"), "07:16");
    EXPECT_EQ(editor.blinking(), "00 00 06 7d");
    EXPECT_EQ(editor.press("back back up ok ok"), "=08:16");
}

TEST(TimeInput, DigitsFillOnePartOrBoth) {
    EXPECT_EQ(ask_time("12:00").press("7 ok 3 0 ok"), "=07:30");
    EXPECT_EQ(ask_time("12:00").press("7 3 0 ok"), "=07:30");
    EXPECT_EQ(ask_time("12:00").press("2 2 4 5 up ok"), "=22:46");
    EXPECT_EQ(ask_time("12:34").press("7 3 0 back back"), "07:34");
    EXPECT_EQ(ask_time("12:34").press("ok 1 2 5 ok"), "=12:25");
    EXPECT_EQ(ask_duration("5:00").press("9 0 0 0 ok"), "=90:00");
}

TEST(TimeInput, TypedDigitsThatAreOutOfRangeAreNotAccepted) {
    EXPECT_EQ(ask_time("12:00").press("2 4 ok ok"), "24:00");
    EXPECT_EQ(ask_time("12:00").press("2 4 ok 6 ok 6 0 ok"), "06:60");
    EXPECT_EQ(ask_time("12:00").press("2 4 up"), "23:00");
    EXPECT_EQ(ask_time("12:00").press("7 6 0 ok back back ok ok"), "=07:00");
}

TEST(TimeInput, ReadsTheUsualWaysToWriteAStart) {
    EXPECT_EQ(ask_time("7:30pm").press("ok ok"), "=19:30");
    EXPECT_EQ(ask_time("07:30:00\n").press("ok ok"), "=07:30");
    EXPECT_EQ(ask_duration("5:00").press("ok ok"), "=05:00");
    EXPECT_EQ(ask_duration("1h30m").press("ok ok"), "=90:00");
    EXPECT_EQ(ask_duration("90").press("ok ok"), "=01:30");
}

TEST(TimeInput, UsesAPointOrNothingWhereThereIsNoColon) {
    Editor with_points = ask_time("07:00", four_digits());
    EXPECT_EQ(with_points.press(""), "07.00");
    EXPECT_EQ(with_points.blinking(), "3f 07 00 00");
    Editor bare = ask_time("07:00", four_digits("points = []"));
    EXPECT_EQ(bare.press("ok up"), "0701");
    EXPECT_EQ(bare.blinking(), "00 00 3f 06");
    EXPECT_EQ(bare.press("ok"), "=07:01");
}

TEST(TimeInput, OnADotMatrixOnlyTheDotsOfTheCurrentPartBlink) {
    const display::Geometry dots = dots_32_by_8();
    Editor editor = ask_time("07:15", dots);
    EXPECT_EQ(hex_bytes(editor.frame().segments), render(display::Text{"07:15"}, dots));
    EXPECT_EQ(editor.blinking(), render(display::Text{"07"}, dots));
    editor.press("ok");
    EXPECT_EQ(editor.blinking(), render(display::Text{"   15"}, dots));
}

TEST(TimeInput, ASquareDotMatrixShowsThePartsOnTwoLines) {
    const display::Geometry dots =
        parse(chip_table("ch452", three_lines) + "chain = 4\n[matrix]\ntiles = [[0, 1], [2, 3]]\n").geometry;
    Editor editor = ask_time("07:15", dots);
    editor.press("ok");
    EXPECT_EQ(hex_bytes(editor.frame().segments), render(display::Text{"07\n15"}, dots));
    EXPECT_EQ(editor.blinking(), render(display::Text{"\n15"}, dots));
    EXPECT_EQ(editor.press("ok"), "=07:15");
}

TEST(TimeInput, BadInputIsRefusedWithTheCure) {
    for (const char* start : {"24:00", "7", "0730", "7:5", "12:60", "07:30:15", "-1:00", ""}) {
        EXPECT_THAT(error_of([&] { ask_time(start); }), HasSubstr("like 07:30")) << start;
    }
    EXPECT_THAT(error_of([] { ask_duration("100:00"); }), HasSubstr("99:59"));
    EXPECT_THAT(error_of([] { ask_duration("1.5s"); }), HasSubstr("whole seconds"));
    EXPECT_THAT(error_of([] { ask_time("7:00", {Bytes(3, 0xff)}); }), HasSubstr("four complete digits"));
    EXPECT_THAT(error_of([] { ask_time("11:00", {{0x06, 0xff, 0xff, 0xff}}); }),
                HasSubstr("four complete digits"));
    EXPECT_THAT(error_of([] { Editor(AskKind::Time, "7:00", {{"by", 5}}); }), HasSubstr("only to a number"));
}

}  // namespace
}  // namespace ch45x::test
