#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

// Every later release must read each version that is here.
const std::string version_1 = R"({"version": 1, "asleep": false, "brightness": 50, "file_brightness": 100,
    "base": {"kind": "number", "text": "-7", "option": "zero-pad", "bytes": "", "colon": false},
    "blinking": [3, 9], "leds": {"bell": "on", "gone": "blink"}, "shows_start_text": false})";

TEST(SavedState, Version1Opens) {
    SimulatedPanel top(ch455 + "[display]\nstart_text = \"boot\"\nleds.bell = [0, 7]\n");
    top.panel.restore(panel::decode(version_1));
    EXPECT_THAT(top.panel.indicators().blinking, ElementsAre(3));
    top.panel.set_blinking({});
    top.settle();
    EXPECT_EQ(top.lit(), "c0 3f 3f 07");
    EXPECT_EQ(top.chip().sixteenths(), 8);
}

TEST(SavedState, ABrightnessThatWasEditedInTheFileWins) {
    SimulatedPanel top(ch455 + "[display]\nbrightness = 25\n");
    top.panel.restore(panel::decode(version_1));
    EXPECT_EQ(top.panel.light_controls().brightness, 25);
}

const std::string version_2 = R"({"version": 2, "asleep": true, "brightness": 50, "file_brightness": 100,
    "base": {"kind": "number", "value": "-7", "options": {"decimals": 1, "align": "left"}},
    "blinking": [], "leds": {}, "secret_chips": [0], "shows_start_text": false})";

TEST(SavedState, Version2Opens) {
    SimulatedPanel top(ch455);
    top.panel.restore(panel::decode(version_2));
    EXPECT_TRUE(top.panel.light_controls().asleep);
    EXPECT_THAT(error_of([&] { top.panel.read_chip(0, "key"); }), HasSubstr("secret"));
    top.panel.set_asleep(false);
    top.settle();
    EXPECT_EQ(top.lit(), "40 87 3f 00");
}

const std::string version_3 = R"({"version": 3, "asleep": false, "brightness": 50, "file_brightness": 100,
    "bases": [{"kind": "segments", "value": [1, 2, 4, 8], "options": {}, "colons": [], "field": "", "began_ms": 5},
              {"kind": "countdown", "value": "0s", "options": {}, "field": "right", "began_ms": 7},
              {"kind": "text", "value": "8", "options": {"blink": true}, "field": "gone", "began_ms": 9}],
    "blinking": [], "leds": {"point0": "on"}, "secret_chips": [], "shows_start_text": false})";

TEST(SavedState, Version3Opens) {
    SimulatedPanel top(ch455 + "[display.fields]\nright = [1, 2, 3]");
    top.panel.restore(panel::decode(version_3));
    top.settle();
    EXPECT_EQ(top.lit(), "81 bf 3f 3f");
}

const std::string version_4 = R"({"version": 4, "asleep": false, "brightness": 50, "file_brightness": 100,
    "on": false, "bases": [{"kind": "text", "value": "1", "options": {}, "field": "", "began_ms": 5}],
    "blinking": [], "leds": {}, "secret_chips": [], "shows_start_text": false})";

TEST(SavedState, Version4Opens) {
    SimulatedPanel top(ch455);
    top.panel.restore(panel::decode(version_4));
    top.settle();
    EXPECT_EQ(top.lit(), "00 00 00 00");
    top.panel.set_on(true);
    top.settle();
    EXPECT_EQ(top.lit(), "06 00 00 00");
}

TEST(RememberedSettings, Version1OpensAndNoOtherDoes) {
    const std::string rest = R"(, "brightness": 30, "file_brightness": 100, "on": false})";
    EXPECT_EQ(panel::decode_remembered(R"({"version": 1)" + rest),
              (panel::RememberedSettings{30, 100, false}));
    EXPECT_THAT(error_of([&] { panel::decode_remembered(R"({"version": 2)" + rest); }),
                HasSubstr("version 1"));
}

TEST(SavedState, TheColonOfVersion1IsThePanels) {
    SimulatedPanel top(ch455 + "[display]\n" + with_colon);
    top.panel.restore(
        panel::decode(R"({"version": 1, "asleep": false, "brightness": 50, "file_brightness": 100,
        "base": {"kind": "segments", "text": "", "option": "", "bytes": "06 5b 4f 66", "colon": true},
        "blinking": [], "leds": {}, "shows_start_text": false})"));
    top.settle();
    EXPECT_EQ(top.lit(), "06 db 4f 66");
}

std::string version_1_with(const std::string& base) {
    return R"({"version": 1, "asleep": false, "brightness": 50, "file_brightness": 100, "blinking": [], "leds": {},
        "shows_start_text": false, "base": )" +
           base + "}";
}

TEST(SavedState, EachKindOfVersion1Opens) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {R"("kind": "text", "text": "12", "option": "Centre", "bytes": "", "colon": false)",
         "00 00 00 06 5b 00 00 00"},
        {R"("kind": "number", "text": "255", "option": "hex align=left", "bytes": "", "colon": false)",
         "71 71 00 00 00 00 00 00"},
        {R"("kind": "segments", "text": "", "option": "", "bytes": "01 80", "colon": true)",
         "01 80 00 00 00 00 00 00 :"},
        {R"("kind": "clock", "text": "7", "option": "", "bytes": "", "colon": false)",
         "07 00 00 00 00 00 00 00"},
        {R"("kind": "bar", "text": "12.5", "option": "", "bytes": "", "colon": false)",
         "ff 00 00 00 00 00 00 00"},
        {R"("kind": "image", "text": "", "option": "", "bytes": "50 34 20 38 20 38 0a 80 40 00 00 00 00 00 03", "colon": false)",
         "01 02 00 00 00 00 00 c0"}};
    for (const auto& [base, frame] : cases) {
        const panel::SavedState saved = panel::decode(version_1_with("{" + base + "}"));
        display::Geometry geometry = parse(ch452).geometry;
        geometry.colons = {0};
        EXPECT_EQ(render(saved.bases.at(0).content, geometry), frame) << base;
        EXPECT_EQ(panel::decode(panel::encode(saved)), saved) << base;
    }
}

TEST(SavedState, OneThatThePanelCannotShowChangesNothing) {
    SimulatedPanel top(ch455 + "[display]\nstart_text = \"1\"\n");
    const panel::SavedState saved{.bases = {{display::Image{8, 8, Bytes(8)}}}, .settings = {.brightness = 7}};
    EXPECT_THAT(error_of([&] { top.panel.restore(saved); }), HasSubstr("dot matrix"));
    top.settle();
    EXPECT_EQ(top.lit(), "06 00 00 00");
    EXPECT_EQ(top.panel.light_controls().brightness, 100);
}

TEST(SavedState, ADamagedOneIsRefused) {
    for (const std::string& damaged :
         {std::string(), version_1.substr(0, 100), std::string("[]"), repeated("[", 100000),
          std::string(R"({"version": 2})"), std::string(R"({"version": 3})"),
          std::string(R"({"version": 4})"), std::string(R"({"version": 5})"), std::string("\0\0\0", 3)}) {
        EXPECT_NE(error_of([&] { panel::decode(damaged); }), "(no error)");
    }
}

}  // namespace
}  // namespace ch45x::test
