#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

std::string text(const std::string& words, const std::string& keys = "", const std::string& align = "") {
    return render(display::Text::parse(words, {ContentKind::Text, {{"align", align}}}), four_digits(keys));
}

TEST(Text, IsLeftAlignedByDefault) {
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

TEST(Text, IsShiftedToLineUpWithTheColon) {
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

TEST(Text, IsNormalisedForCompatibility) {
    EXPECT_EQ(text("21℃"), text("21°C"));
    EXPECT_EQ(text("21˚C"), text("21°C"));
    EXPECT_EQ(text("ＨＥ１．２"), text("HE1.2"));
    EXPECT_EQ(text("µA"), text("μA"));
    EXPECT_EQ(text("1≠2"), "06 49 5b 00");
}

TEST(Text, AcceptsTheDigitsOfAnyScript) {
    for (const char* digits : {"٠٣٧٩", "۰۳۷۹", "०३७९", "๐๓๗๙", "𝟘𝟛𝟟𝟡"}) {
        EXPECT_EQ(text(digits), "3f 4f 07 6f") << digits;
    }
}

TEST(Text, CyrillicAndGreekUseTheShapesOfSimilarLatinLetters) {
    EXPECT_EQ(text("СОРН"), text("COPH"));
    EXPECT_EQ(text("ΑΕΗΡ"), text("AEHP"));
    EXPECT_EQ(text("ЁГПЧ"), "79 31 37 66");
}

TEST(Text, CustomGlyphsOverrideOrExtendTheFont) {
    const std::string glyphs = "[display.glyphs]\n7 = \"abcf\"\n\"€\" = \"ADEG\"\n\"É\" = 0x01";
    EXPECT_EQ(text("7€.ÉÈ", glyphs), "27 d9 01 79");
    EXPECT_EQ(render(content_of("number ７"), four_digits(glyphs)), "00 00 00 27");
    EXPECT_THAT(error_of([] { four_digits("glyphs.a = \"abx\""); }), HasSubstr("front.toml:6"));
    EXPECT_THAT(error_of([] { four_digits("glyphs.ab = \"a\""); }), HasSubstr("a single character"));
}

TEST(Text, LinesUpWithSeveralColons) {
    const display::Geometry geometry =
        parse(ch452 + "[display]\ndigits = [0, 1, 2, 3, 4, 5]\n" +
              "colon = [{ after = 1, at = [6, 0] }, { after = 3, at = [6, 1] }]")
            .geometry;
    for (const std::string expected : {"12:34:56", "1234:56", " 9:05:00", "12:34  "}) {
        EXPECT_EQ(frame_text(lay_out(display::Text{std::string(trim(expected))}, geometry, {}).fixed),
                  expected);
    }
}

TEST(Text, EveryPrintableAsciiCharacterHasAGlyph) {
    for (char c = '!'; c <= '~'; ++c) {
        EXPECT_THAT(text(std::string(1, c)).substr(0, 2), AllOf(Not("00"), Not("49"))) << c;
    }
}

TEST(Text, IsRefusedIfLongerThanTheLimit) {
    EXPECT_EQ(text(std::string(4096, '1')), "06 06 06 06");
    EXPECT_THAT(error_of([] { text(std::string(4097, '1')); }), HasSubstr("4096"));
}

TEST(Text, ScrollsWithUnderscoresIfSomePositionLacksAPoint) {
    EXPECT_EQ(text("1.2345", "points = [0, 1]"), "06 08 5b 4f");
}

}  // namespace
}  // namespace ch45x::test
