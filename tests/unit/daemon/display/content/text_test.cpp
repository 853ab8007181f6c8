#include "common/text/duration.hpp"
#include "common/text/utf8.hpp"
#include "display/text/characters.hpp"
#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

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

TEST(Text, ACharacterIsSpeltAlikeEachTime) {
    // U+00E9, U+0169 and U+0069 differ by multiples of 128.
    const auto ascii = [](char32_t c) { return c < 0x80; };
    EXPECT_EQ(encode_utf8(display::spell(repeated("éﬁũi…字", 3), ascii)), repeated("efiui...\ufffd", 3));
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

TEST(Text, IsNormalisedForCompatibility) {
    EXPECT_EQ(text("21℃"), text("21°C"));
    EXPECT_EQ(text("21˚C"), text("21°C"));
    EXPECT_EQ(text("ＨＥ１．２"), text("HE1.2"));
    EXPECT_EQ(text("µA"), text("μA"));
    EXPECT_EQ(text("1≠2"), "06 49 5b 00");
}

TEST(Text, TakesTheDigitsOfAnyScript) {
    for (const char* digits : {"٠٣٧٩", "۰۳۷۹", "०३७९", "๐๓๗๙", "𝟘𝟛𝟟𝟡"}) {
        EXPECT_EQ(text(digits), "3f 4f 07 6f") << digits;
    }
}

TEST(Text, CyrillicAndGreekLookLikeTheirLatinTwins) {
    EXPECT_EQ(text("СОРН"), text("COPH"));
    EXPECT_EQ(text("ΑΕΗΡ"), text("AEHP"));
    EXPECT_EQ(text("ЁГПЧ"), "79 31 37 66");
}

TEST(Text, ThePanelsOwnGlyphsReplaceOrAddToTheFont) {
    const std::string glyphs = "[display.glyphs]\n7 = \"abcf\"\n\"€\" = \"ADEG\"\n\"É\" = 0x01";
    EXPECT_EQ(text("7€.ÉÈ", glyphs), "27 d9 01 79");
    EXPECT_EQ(render(content_of("number ７"), four_digits(glyphs)), "00 00 00 27");
    EXPECT_THAT(error_of([] { four_digits("glyphs.a = \"abx\""); }), HasSubstr("front.toml:6"));
    EXPECT_THAT(error_of([] { four_digits("glyphs.ab = \"a\""); }), HasSubstr("one character"));
}

TEST(Text, MeetsEachOfSeveralColons) {
    const display::Geometry geometry =
        parse(ch452 + "[display]\ndigits = [0, 1, 2, 3, 4, 5]\n" +
              "colon = [{ after = 1, at = [6, 0] }, { after = 3, at = [6, 1] }]")
            .geometry;
    for (const std::string wanted : {"12:34:56", "1234:56", " 9:05:00", "12:34  "}) {
        EXPECT_EQ(reading(lay_out(display::Text{std::string(trim(wanted))}, geometry, {}).still), wanted);
    }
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
    const display::Geometry geometry = four_digits();
    const display::Drawing scroll(display::Text{"12.345"}, geometry, {});
    Strings frames;
    for (Instant now; frames.size() < 9; now = *scroll.at({now}).until) {
        frames.push_back(hex_bytes(scroll.at({now}).frame.segments));
    }
    EXPECT_THAT(frames, ElementsAre("06 db 4f 66", "db 4f 66 6d", "4f 66 6d 00", "66 6d 00 00", "6d 00 00 00",
                                    "00 00 00 06", "00 00 06 db", "00 06 db 4f", "06 db 4f 66"));
}

TEST(Scrolling, KeepsAPointThatSomePositionLacks) {
    EXPECT_EQ(text("1.2345", "points = [0, 1]"), "06 08 5b 4f");
}

TEST(Scrolling, TextThatFitsNeedsNoTimer) {
    const display::Geometry geometry = four_digits();
    EXPECT_FALSE(display::Drawing(display::Text{"1.2.3.4."}, geometry, {}).at({}).until);
}

TEST(Scrolling, TakesItsPaceFromTheContentOrElseFromThePanel) {
    const display::Geometry geometry = four_digits("scroll_ms = 200");
    EXPECT_EQ(display::Drawing(content_of("text 12345"), geometry, {}).at({Instant(1s)}).until,
              Instant(1200ms));
    EXPECT_EQ(display::Drawing(content_of("text 12345 --step 50ms"), geometry, {}).at({Instant(200ms)}).until,
              Instant(250ms));
}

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

TEST(Durations, ReadLikePeopleWriteThem) {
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

TEST(Printable, SpellsOutWhatCouldSteerATerminal) {
    EXPECT_EQ(printable("a\x1b[2J\n\u009b°"), "a\\u001b[2J\\u000a\\u009b°");
}

}  // namespace
}  // namespace ch45x::test
