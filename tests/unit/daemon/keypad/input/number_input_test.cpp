#include "tests/unit/daemon/keypad/input/editor.hpp"

namespace ch45x::test {
namespace {

Editor ask_number(const RawValue& start, const RawOptions& options = {},
                  const display::Geometry& geometry = four_digits()) {
    return {AskKind::Number, start, options, geometry};
}

TEST(NumberInput, AThousandStepsOfATenthAreExactlyAHundred) {
    EXPECT_EQ(ask_number("0", {{"by", "0.1"}}).press(repeated("up ", 1000) + "ok"), "=100.0");
    EXPECT_EQ(ask_number(0, {{"by", 0.1}}).press("up up up ok"), "=0.3");
    EXPECT_EQ(ask_number("999999999999999998", {}, {Bytes(24, 0xff)}).press("up up ok"),
              "=999999999999999999");
}

TEST(NumberInput, HasAsManyDecimalsAsTheStartOrTheStep) {
    EXPECT_EQ(ask_number("21", {{"by", "0.25"}}).press("ok"), "=21.00");
    EXPECT_EQ(ask_number("21,50").press("up ok"), "=22.50");
    EXPECT_EQ(ask_number(" 007\n").press("ok"), "=7");
    EXPECT_EQ(ask_number("1e2", {{"by", "5e1"}}).press("up ok"), "=150");
}

TEST(NumberInput, PassesThroughZeroWithoutANegativeZero) {
    Editor editor = ask_number("-0.5", {{"min", -1}, {"by", "0.5"}});
    EXPECT_EQ(editor.press(""), " -0.5");
    EXPECT_EQ(editor.press("up"), "  0.0");
    EXPECT_EQ(editor.press("down down down ok"), "=-1.0");
    EXPECT_EQ(ask_number("-0").press("ok"), "=0");
}

TEST(NumberInput, StopsAtItsLimitsOrWraps) {
    EXPECT_EQ(ask_number("90", {{"max", 100}, {"by", 15}}).press("up up ok"), "=100");
    EXPECT_EQ(ask_number("3", {{"by", 5}}).press("down down ok"), "=0");
    EXPECT_EQ(ask_number("45", {{"max", 59}, {"by", 15}, {"wrap", true}}).press("up ok"), "=0");
    EXPECT_EQ(ask_number("0", {{"wrap", true}}).press("down ok"), "=9999");
    EXPECT_EQ(ask_number("5", {{"min", 5}, {"max", 5}, {"wrap", true}}).press("up down ok"), "=5");
}

TEST(NumberInput, ALimitWithMoreDecimalsIsRoundedInwards) {
    const RawOptions limits{{"min", "-1.9"}, {"max", "1.9"}, {"by", 5}};
    EXPECT_EQ(ask_number("0", limits).press("up ok"), "=1");
    EXPECT_EQ(ask_number("0", limits).press("down ok"), "=-1");
    EXPECT_EQ(ask_number("3", {{"min", "0.1"}, {"by", 5}}).press("down ok"), "=1");
    EXPECT_EQ(ask_number("-3", {{"min", -9}, {"max", "-0.1"}, {"by", 5}}).press("up ok"), "=-1");
}

TEST(NumberInput, WrapsIfThereIsOnlyOneDirectionKey) {
    EXPECT_EQ(
        Editor(AskKind::Number, "9", {{"max", 9}}, four_digits(), {Editor::Up, Editor::Ok}).press("up ok"),
        "=0");
    EXPECT_EQ(Editor(AskKind::Number, "0", {{"max", 9}}, four_digits(), {Editor::Down, Editor::Ok})
                  .press("down ok"),
              "=9");
}

TEST(NumberInput, TheDefaultMaximumIsTheLargestThatThePanelCanShow) {
    const auto largest = [](const char* start, const display::Geometry& geometry) {
        return ask_number(start, {{"wrap", true}}, geometry).press("down ok");
    };
    EXPECT_EQ(largest("0.00", four_digits()), "=99.99");
    EXPECT_EQ(largest("0.0", four_digits("points = []")), "=99.9");
    EXPECT_EQ(largest("0", {{0x06, 0xff, 0xff, 0xff}}), "=1999");
    // X11's 5x8 font has five columns a digit.
    EXPECT_EQ(largest("0", dots_32_by_8()), "=999999");
}

TEST(NumberInput, DigitsShiftInFromTheRightAndBackUndoesThem) {
    Editor editor = ask_number("20.0", {{"min", 5}, {"max", 35}});
    EXPECT_EQ(editor.press("2"), "  0.2");
    EXPECT_EQ(editor.press("1 5"), " 21.5");
    EXPECT_EQ(editor.press("back"), "  2.1");
    EXPECT_EQ(editor.press("back back back"), " 20.0");
    EXPECT_EQ(editor.press("2 1 5 up ok"), "=22.5");
    EXPECT_EQ(ask_number("0").press("1 2 3 4 5"), "2345");
    EXPECT_EQ(ask_number("-18", {{"min", -25}, {"max", -15}}).press("2 0 ok"), "=-20");
}

TEST(NumberInput, TypedDigitsThatAreOutOfRangeAreNotAccepted) {
    Editor editor = ask_number("20.0", {{"min", 5}, {"max", 35}});
    EXPECT_EQ(editor.press("9 9 9 ok"), " 99.9");
    EXPECT_EQ(editor.press("back"), "  9.9");
    EXPECT_EQ(editor.press("9 ok 4 ok"), "  0.4");
    EXPECT_EQ(editor.press("down"), "  5.0");
    EXPECT_EQ(ask_number("5", {{"max", 10}}).press("1 0 5 ok"), " 105");
    EXPECT_EQ(ask_number("0", {}, {{0x06, 0xff, 0xff, 0xff}}).press("2 0 0 0"), " 200");
}

TEST(NumberInput, TheUnitGivesWayToTheNumberAndDoesNotBlink) {
    Editor editor = ask_number("9.5", {{"by", "0.5"}, {"unit", "°C"}});
    EXPECT_EQ(hex_bytes(editor.frame().segments), "ef 6d 63 39");
    EXPECT_EQ(editor.blinking(), "ef 6d 00 00");
    editor.press("up");
    EXPECT_EQ(hex_bytes(editor.frame().segments), "06 bf 3f 63");
    EXPECT_EQ(editor.press("1 0 0 0"), "100.0");
}

TEST(NumberInput, BadInputIsRefusedWithTheCure) {
    const std::vector<std::tuple<RawValue, RawOptions, std::string>> cases{
        {"-1", {}, "higher start value or a lower --min"},
        {"11", {{"max", 10}}, "lower start value or a higher --max"},
        {"5", {{"min", 9}, {"max", 1}}, "below the minimum"},
        {"5", {{"by", "0.0"}}, "greater than 0"},
        {"5", {{"by", -1}}, "greater than 0"},
        {"five", {}, "not a number"},
        {"", {}, "not a number"},
        {"nan", {}, "use a number"},
        {"5", {{"max", "inf"}}, "use a number"},
        {"5", {{"max", "1e30"}}, "at most 18"},
        {"0", {{"by", "1e-30"}}, "--by has too many digits"},
        {"5", {{"max", 10000}}, "values of at most 9999"},
        {"10000", {}, "values of at most 9999"},
        {"5", {{"min", -1000}}, "values of at least -999"},
        {"5", {{"max", 100}, {"by", "0.01"}}, "values of at most 99.99"},
        {"0.0001", {}, "fewer decimals"},
        {"5", {{"from", "a"}}, "only to a choice"},
        {true, {}, "a string or a number"}};
    for (const auto& bad : cases) {
        EXPECT_THAT(error_of([&] { ask_number(std::get<0>(bad), std::get<1>(bad)); }),
                    HasSubstr(std::get<2>(bad)));
    }
    EXPECT_THAT(error_of([] { ask_number("0", {}, {}); }), HasSubstr("no room"));
    EXPECT_THAT(error_of([] { Editor(AskKind::Number, "0", {}, four_digits(), {Editor::Ok}); }),
                HasSubstr("--up"));
}

}  // namespace
}  // namespace ch45x::test
