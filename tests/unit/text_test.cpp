#include "common/duration.hpp"
#include "common/utf8.hpp"
#include "display/clock.hpp"
#include "tests/unit/faces.hpp"

namespace ch45x::test {
namespace {

const std::string with_colon = "colon = { after = 1, at = [1, 7] }";

std::string text(const std::string& words, const std::string& keys = "", const std::string& align = "") {
    return render(display::Text::parse(words, {ContentKind::Text, {{"align", align}}}), four_digits(keys));
}

TEST(Text, StandsAtTheLeftUnlessAligned) {
    EXPECT_EQ(text("12"), "06 5b 00 00");
    EXPECT_EQ(text("12", "", "right"), "00 00 06 5b");
    EXPECT_EQ(text("12", "", "center"), "00 06 5b 00");
    EXPECT_EQ(text("1.2", "", "right"), "00 00 86 5b");
    EXPECT_EQ(text("1 2"), "06 00 5b 00");
    EXPECT_EQ(text(""), "00 00 00 00");
}

TEST(Text, APointOrCommaLightsTheCellBefore) {
    EXPECT_EQ(text("1.2.3"), "86 db 4f 00");
    EXPECT_EQ(text("8.8.8.8."), "ff ff ff ff");
    EXPECT_EQ(text("1,5"), "86 6d 00 00");
    EXPECT_EQ(text("1 ."), "06 80 00 00");
}

TEST(Text, APointWithNoFreeCellBeforeItTakesABlankOne) {
    EXPECT_EQ(text(".5"), "80 6d 00 00");
    EXPECT_EQ(text("0...9"), "bf 80 80 6f");
}

TEST(Text, APointThatThePanelLacksIsAnUnderscore) {
    EXPECT_EQ(text("12.5", "points = []"), "06 5b 08 6d");
    EXPECT_EQ(text("12.5", "points = [0, 2, 3]"), "06 5b 08 6d");
    EXPECT_EQ(text("1.25", "points = [0]"), "86 5b 6d 00");
    EXPECT_EQ(text(".5", "points = []"), "08 6d 00 00");
    EXPECT_EQ(text("12.5", with_colon), "06 5b 08 6d");
}

TEST(Text, MovesToMeetTheColon) {
    EXPECT_EQ(text("12:34", with_colon), "06 5b 4f 66 :");
    EXPECT_EQ(text("9:05", with_colon), "00 6f 3f 6d :");
    EXPECT_EQ(text(":5", with_colon), "00 00 6d 00 :");
    EXPECT_EQ(text("1:2", with_colon, "right"), "00 06 5b 00 :");
}

TEST(Text, AColonElsewhereIsAPoint) {
    EXPECT_EQ(text("12:34"), "06 db 4f 66");
    EXPECT_EQ(text("1:234", with_colon), "86 5b 4f 66");
}

TEST(Text, IsUtf8) {
    EXPECT_EQ(text("21°C"), "5b 06 63 39");
    EXPECT_EQ(text("CAFÉ"), "39 77 71 79");
    EXPECT_EQ(text("CAFE\u0301"), "39 77 71 79");
    EXPECT_EQ(text("ØŁ−"), "3f 38 40 00");
    EXPECT_EQ(text("1€"), "06 49 00 00");
    EXPECT_EQ(text("👍🏽1"), "49 06 00 00");
    EXPECT_EQ(text("\xff"
                   "1"),
              "49 06 00 00");
    EXPECT_EQ(text("\ufeff1234\r\n"), "06 5b 4f 66");
}

TEST(Text, EveryPrintableAsciiCharacterShowsSomethingOfItsOwn) {
    for (char c = '!'; c <= '~'; ++c) {
        EXPECT_THAT(text(std::string(1, c)).substr(0, 2), AllOf(Not("00"), Not("49"))) << c;
    }
}

TEST(Text, PastTheLimitIsRefused) {
    EXPECT_EQ(text(std::string(4096, '1')), "06 06 06 06");
    EXPECT_THAT(error_of([] { text(std::string(4097, '1')); }), HasSubstr("4096"));
}

TEST(Scrolling, GoesCellByCellWithAGapBetweenPasses) {
    const display::Face face = four_digits();
    const display::Drawing scroll(display::Text{"12.345"}, face, {});
    Strings frames;
    for (Instant now; frames.size() < 9; now = *scroll.at({now}).until) {
        frames.push_back(hex_bytes(scroll.at({now}).shown.frame));
    }
    EXPECT_THAT(frames, ElementsAre("06 db 4f 66", "db 4f 66 6d", "4f 66 6d 00", "66 6d 00 00", "6d 00 00 00",
                                    "00 00 00 06", "00 00 06 db", "00 06 db 4f", "06 db 4f 66"));
}

TEST(Scrolling, KeepsAPointThatSomePositionLacks) {
    EXPECT_EQ(text("1.2345", "points = [0, 1]"), "06 08 5b 4f");
}

TEST(Scrolling, TextThatFitsNeedsNoTimer) {
    const display::Face face = four_digits();
    EXPECT_FALSE(display::Drawing(display::Text{"1.2.3.4."}, face, {}).at({}).until);
}

TEST(SetDigit, ChangesOnePositionAndKeepsTheColon) {
    const display::Face face = four_digits(with_colon);
    const display::Shown before{{0x06, 0x5b, 0x4f, 0x66}, true};
    EXPECT_EQ(render(display::with_digit(before, face, {0, "8."}), face), "ff 5b 4f 66 :");
    EXPECT_EQ(render(display::with_digit(before, face, {3, " "}), face), "06 5b 4f 00 :");
    EXPECT_THAT(error_of([&] { display::with_digit(before, face, {4, "1"}); }), HasSubstr("0 to 3"));
    EXPECT_THAT(error_of([&] { display::with_digit(before, face, {0, "12"}); }), HasSubstr("one character"));
    EXPECT_THAT(error_of([&] { display::with_digit(before, face, {1, "1."}); }), HasSubstr("no point"));
}

class Clock : public testing::Test {
protected:
    static void set_zone(const char* zone) {
        setenv("TZ", zone, 1);
        tzset();
    }
    void TearDown() override { unsetenv("TZ"); }

    // 2001-09-09 01:46:40 UTC
    const WallTime moment{1'000'000'000s + 300ms};
    const WallTime second{1'000'000'000s};
};

TEST_F(Clock, ChangesOnTheBoundaryOfWhatItShows) {
    set_zone("UTC0");
    EXPECT_EQ(display::Clock{"%H:%M"}.text_at(moment), "01:46");
    EXPECT_EQ(display::Clock{"%M%S"}.next_change(moment), second + 1s);
    EXPECT_EQ(display::Clock{"%H:%M"}.next_change(moment), second + 20s);
    EXPECT_EQ(display::Clock{"%d.%m"}.next_change(moment), second + 22h + 13min + 20s);
}

TEST_F(Clock, KnowsZonesWithOddOffsets) {
    set_zone("NPT-5:45");
    EXPECT_EQ(display::Clock{"%H:%M"}.text_at(moment), "07:31");
    EXPECT_EQ(display::Clock{"%H"}.next_change(moment), second + 28min + 20s);
}

TEST_F(Clock, RefusesAFormatThatGrowsWithoutEnd) {
    for (const char* format : {"%999999Y", "%4095d%-H", "%4090d%B", "%4090d%A"}) {
        EXPECT_THAT(error_of([&] { display::Clock::parse(format, {}); }), HasSubstr("4096")) << format;
    }
}

TEST_F(Clock, ShowsDashesIfAZonesNameMakesItTooLong) {
    const display::Clock clock = display::Clock::parse("%4093d%Z", {});
    set_zone("LONGNAME0");
    EXPECT_EQ(render(clock), "40 40 40 40");
}

TEST(Durations, ReadLikePeopleWriteThem) {
    EXPECT_EQ(parse_duration("500ms"), 500ms);
    EXPECT_EQ(parse_duration("1.5S"), 1500ms);
    EXPECT_EQ(parse_duration("2m"), 120s);
    EXPECT_EQ(parse_duration("3"), 3s);
    for (const char* wrong : {"", "s", "-1s", "5 parsecs", "1.2.3s", "50d", "99999999999999999999s"}) {
        EXPECT_THAT(error_of([&] { parse_duration(wrong); }), HasSubstr("duration")) << wrong;
    }
}

TEST(Printable, SpellsOutWhatCouldSteerATerminal) {
    EXPECT_EQ(printable("a\x1b[2J\n\u009b°"), "a\\u001b[2J\\u000a\\u009b°");
}

}  // namespace
}  // namespace ch45x::test
