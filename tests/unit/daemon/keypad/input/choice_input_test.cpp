#include "tests/unit/daemon/keypad/input/editor.hpp"

namespace ch45x::test {
namespace {

Editor ask_choice(const Strings& choices, const RawOptions& options = {},
                  const display::Geometry& geometry = four_digits()) {
    return {AskKind::Choice, choices, options, geometry};
}

TEST(ChoiceInput, UpGivesTheNextChoiceAndBothDirectionsWrap) {
    const Strings modes{"HEAt", "COOL", "OFF"};
    EXPECT_EQ(ask_choice(modes).press("up 1 back ok"), "=COOL");
    EXPECT_EQ(ask_choice(modes).press("down ok"), "=OFF");
    EXPECT_EQ(ask_choice(modes, {{"from", "OFF"}}).press("up ok"), "=HEAt");
    EXPECT_EQ(ask_choice({"one"}).press("up ok"), "=one");
}

TEST(ChoiceInput, AChoiceBlinksUnlessItScrollsAndIsReturnedAsItWasGiven) {
    Editor editor = ask_choice({"12", "Café au lait"});
    EXPECT_EQ(editor.blinking(), "06 5b 00 00");
    editor.press("up");
    EXPECT_EQ(editor.blinking(), "");
    EXPECT_EQ(editor.press("ok"), "=Café au lait");
    EXPECT_EQ(ask_choice({"Long first", "Long second"}).press("up ok"), "=Long second");
}

TEST(ChoiceInput, BadInputIsRefusedWithTheCure) {
    const std::vector<std::pair<Strings, std::string>> cases{{{}, "list the choices"},
                                                             {{"a", " "}, "printable text"},
                                                             {{"a", "b\nc"}, "one line"},
                                                             {{"a", "a"}, "look the same"},
                                                             {{"50", "SO"}, "look the same"},
                                                             {{"a", "开"}, "cannot show"},
                                                             {Strings(1001, "a"), "1000 choices"},
                                                             {Strings(5, repeated("a", 4000)), "16384"}};
    for (const auto& bad : cases) {
        EXPECT_THAT(error_of([&] { ask_choice(bad.first); }), HasSubstr(bad.second));
    }
    EXPECT_THAT(error_of([] { ask_choice({"HEAt", "COOL"}, {{"from", "HEAT"}}); }),
                HasSubstr("did you mean \"HEAt\""));
    EXPECT_THAT(error_of([] { ask_choice({"HEAt"}, {}, {{0x06, 0xff, 0xff, 0xff}}); }),
                HasSubstr("shorten it"));
    EXPECT_THAT(error_of([] { ask_choice({"dn"}, {}, parse(ch452 + "decode = 'bcd'\n").geometry); }),
                HasSubstr("decode"));
    EXPECT_THAT(error_of([] { Editor(AskKind::Choice, "a"); }), HasSubstr("array of strings"));
    EXPECT_THAT(error_of([] {
                    Editor(AskKind::Choice, Strings{"a"}, {}, four_digits(), {Editor::Digit, Editor::Ok});
                }),
                HasSubstr("--up"));
}

}  // namespace
}  // namespace ch45x::test
