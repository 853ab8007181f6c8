#include <algorithm>
#include <cmath>
#include <random>

#include "common/protocol/number_format.hpp"
#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

display::Number parsed(const std::string& value, const std::string& format = "") {
    return display::Number::parse(value, parse_number_format(format));
}

// Returns the text that is shown. For scrolling content, it returns the whole strip.
std::string text_shown(const display::Content& content, const display::Geometry& geometry) {
    display::check(content, geometry);
    const display::Layout layout = display::lay_out(content, geometry, {});
    return std::string(
        trim(frame_text(layout.scrolls() ? display::Frame{layout.strips.front()} : layout.fixed)));
}

std::string number(const std::string& value, const std::string& format = "", const std::string& keys = "") {
    return text_shown(parsed(value, format), four_digits(keys));
}

std::string number_with_flags(const std::string& words, const std::string& keys = "") {
    return text_shown(content_of("number " + words), four_digits(keys));
}

TEST(Number, IsRightAlignedByDefault) {
    EXPECT_EQ(render(parsed("-12")), "00 40 06 5b");
    EXPECT_EQ(render(parsed("-0.3")), "00 40 bf 4f");
    EXPECT_EQ(render(parsed("7", "align=left")), "07 00 00 00");
}

TEST(Number, KeepsItsDecimalsAsTyped) {
    EXPECT_EQ(number("37.10"), "37.10");
    EXPECT_EQ(number("5."), "5");
    EXPECT_EQ(number(".5"), "0.5");
    EXPECT_EQ(number("007"), "7");
}

TEST(Number, DropsDecimalsByRoundingOnce) {
    EXPECT_EQ(number("3.14159"), "3.142");
    EXPECT_EQ(number("99.996"), "100.0");
    EXPECT_EQ(number("999.95"), "1000");
    EXPECT_EQ(number("-9.996"), "-10.0");
    EXPECT_EQ(number("123.449"), "123.4");
}

TEST(Number, RoundsTheDigitsAsTypedAndNotTheirDouble) {
    EXPECT_EQ(number("1.005", "decimals=2"), "1.01");
    EXPECT_EQ(number("2.675", "decimals=2"), "2.68");
    EXPECT_EQ(number("-2.5", "decimals=0"), "-3");
    EXPECT_EQ(number("1.96", "decimals=1"), "2.0");
    EXPECT_EQ(number("2", "decimals=2"), "2.00");
}

TEST(Number, ZeroHasNoMinusSign) {
    EXPECT_EQ(number("-0"), "0");
    EXPECT_EQ(number("-0.004", "decimals=2"), "0.00");
    EXPECT_EQ(number("-0.00001"), "0.000");
}

TEST(Number, NeverLosesADigitBeforeThePoint) {
    EXPECT_EQ(number("12345"), "12345");
    EXPECT_EQ(number("-1234"), "-1234");
    EXPECT_EQ(number("9999.6"), "9999.6");
}

TEST(Number, PadsWithZerosAfterTheSign) {
    EXPECT_EQ(number("-7", "zero-pad"), "-007");
    EXPECT_EQ(number("1.5", "zero-pad"), "001.5");
    EXPECT_EQ(number("1.5", "zero-pad", "points = []"), "01_5");
}

TEST(Number, CountsTheCellOfAPointThatThePanelLacks) {
    EXPECT_EQ(number("12.34", "", "points = []"), "12_3");
    EXPECT_EQ(number("123.5", "", "points = []"), "124");
}

TEST(Number, CanBeShownInHex) {
    EXPECT_EQ(render(parsed("48879", "hex")), "7c 79 79 71");
    EXPECT_EQ(number("255", "hex zero-pad"), "00FF");
    EXPECT_EQ(number("-16", "hex"), "-10");
    EXPECT_THAT(error_of([] { number("1.5", "hex"); }), HasSubstr("whole number"));
}

TEST(Number, AFormatAcceptsOnlyNumberFlagsWithOneValueEach) {
    EXPECT_EQ(number("1", "decimals 1"), "1.0");
    EXPECT_EQ(number("1", " DECIMALS = 2 "), "1.00");
    for (const char* bad : {"align=left=hex", "hex=zero-pad", "align=", "decimals=", "layer=a", "tied"}) {
        EXPECT_NE(error_of([&] { number("1", bad); }), "(no error)") << bad;
    }
}

TEST(Number, AcceptsCommonNotations) {
    EXPECT_EQ(number("1,5"), "1.5");
    EXPECT_EQ(number("0,125"), "0.125");
    EXPECT_EQ(number("+3"), "3");
    EXPECT_EQ(number("1e3"), "1000");
    EXPECT_EQ(number("1.5E-2"), "0.015");
    EXPECT_EQ(number(" 42\r\n"), "42");
    EXPECT_EQ(number("0x1F"), "31");
}

TEST(Number, RefusesInputThatIsNotANumber) {
    for (const char* bad : {"", "-", ".", "abc", "1.2.3", "1 2", "1,234.5", "1e", "--1", "12°", "0x"}) {
        EXPECT_THAT(error_of([&] { number(bad); }), HasSubstr("not a number")) << bad;
    }
    EXPECT_THAT(error_of([] { number("1,234"); }), HasSubstr("1234 or 1.234"));
    EXPECT_THAT(error_of([] { number("1e999999999"); }), HasSubstr("too large"));
}

TEST(Number, DropsDecimalsFirstAndThenShortensTheUnit) {
    EXPECT_EQ(number_with_flags("21.456 --unit °"), "21.5°");
    EXPECT_EQ(number_with_flags("21.456 --unit °C"), "21°C");
    EXPECT_EQ(number_with_flags("-12.3 --unit °C"), "-12°");
    EXPECT_EQ(number_with_flags("1013 --unit P"), "1013");
    EXPECT_EQ(number_with_flags("99.6 --unit ℃"), "100°");
    EXPECT_EQ(number_with_flags("7 --unit A --zero-pad"), "007A");
    EXPECT_EQ(number_with_flags("12345 --unit P"), "12345P");
}

TEST(Number, FollowsTheOverflowFlag) {
    EXPECT_EQ(number_with_flags("12343 --overflow exponent"), "1.2E4");
    EXPECT_EQ(number_with_flags("-1000 --overflow exponent"), "-1E3");
    EXPECT_EQ(number_with_flags("99600 --overflow exponent"), "1.0E5");
    EXPECT_EQ(number_with_flags("9999.6 --overflow exponent"), "1.0E4");
    EXPECT_EQ(number_with_flags("-1e10 --overflow exponent"), "----");
    EXPECT_EQ(number_with_flags("12343 --overflow exponent", "points = []"), "1E4");
    EXPECT_EQ(number_with_flags("12343 --overflow dashes"), "----");
    EXPECT_EQ(number_with_flags("9999 --overflow dashes"), "9999");
    EXPECT_THAT(error_of([] { number_with_flags("1 --hex --overflow exponent"); }),
                HasSubstr("look like a hex digit"));
}

TEST(Number, ShowsDashesForNanAndInfinity) {
    for (const char* none : {"nan", "NaN", "-nan", "inf", "-inf", "Infinity"}) {
        EXPECT_EQ(number_with_flags(std::string(none) + " --unit A"), "----") << none;
    }
    EXPECT_EQ(text_shown(display::Number::parse(std::nan(""), {}), four_digits()), "----");
}

TEST(Number, AcceptsTheDigitsOfAnyScript) {
    EXPECT_EQ(number_with_flags("٣٤"), "34");
    EXPECT_EQ(number_with_flags("−１２"), "-12");
}

TEST(Number, AvoidsAPositionThatLacksItsSegments) {
    const std::string half_digit = "digits = [{ b = [0, 1], c = [0, 2] }, 1, 2, 3]";
    EXPECT_EQ(number_with_flags("1999", half_digit), "1999");
    EXPECT_EQ(number_with_flags("2000", half_digit), "----");
    EXPECT_EQ(number_with_flags("-12.3", half_digit), "-12");
}

TEST(Number, KeepsScrollingWhenItsValueChanges) {
    const display::Geometry geometry = four_digits();
    display::Drawing shown(content_of("number 12345"), geometry, {});
    Strings seen;
    for (Instant now; now < Instant(1s); now += 100ms) {
        seen.push_back(frame_text(shown.at({now}).frame));
        display::Drawing next(content_of(fmt::format("number {}", 12345 + seen.size() % 2)), geometry, now);
        next.continue_from(std::move(shown));
        shown = std::move(next);
    }
    EXPECT_EQ(seen.back(), "2346");
}

// Returns the number that a frame shows and the value of its last digit's place, both in millionths.
std::pair<std::int64_t, std::int64_t> read_back(const Bytes& frame) {
    const Bytes figures{0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f};
    std::int64_t digits = 0;
    std::int64_t place = 1'000'000;
    bool after_point = false;
    for (const Byte cell : frame) {
        if (const auto figure = std::ranges::find(figures, cell & 0x7fU); figure != figures.end()) {
            digits = digits * 10 + (figure - figures.begin());
            place /= after_point ? 10 : 1;
        }
        after_point = after_point || has_bit(cell, 7);
    }
    return {(std::ranges::count(frame, 0x40) > 0 ? -digits : digits) * place, place};
}

TEST(Number, ReadsBackAsTheValueRounded) {
    std::mt19937_64 random(7);
    const display::Geometry geometry = four_digits();
    for (int i = 0; i < 5000; ++i) {
        const auto size =
            static_cast<std::int64_t>(random() % 999'000'000 / (1 + random() % 2 * random() % 10'000));
        const std::int64_t millionths = random() % 2 == 0 ? size : -size;
        const std::string typed =
            fmt::format("{}{}.{:06}", millionths < 0 ? "-" : "", size / 1'000'000, size % 1'000'000);
        const Bytes frame = display::Drawing(parsed(typed), geometry, {}).at({}).frame.segments;
        const auto [shown, place] = read_back(frame);
        ASSERT_EQ(std::abs(shown), (size + place / 2) / place * place) << typed;
        ASSERT_TRUE(shown == 0 || (shown < 0) == (millionths < 0)) << typed;
    }
}

}  // namespace
}  // namespace ch45x::test
