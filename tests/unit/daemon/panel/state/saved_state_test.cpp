#include "common/system/file.hpp"
#include "tests/support/pictures_in_memory.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/simulated_panel.hpp"
#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

// Released versions have written files like these, so every later version must read them.
std::string stored_file(const std::string& name) {
    return read_file(source_path("tests/unit/daemon/panel/state/files/" + name + ".json"), 65536);
}

/// Returns a stored file with the first `from` replaced by `to`.
std::string edited_file(const std::string& name, const std::string& from, const std::string& to) {
    std::string text = stored_file(name);
    return text.replace(text.find(from), from.size(), to);
}

const PicturesInMemory one_dot{{{"0.pbm", {'P', '4', ' ', '8', ' ', '8', '\n', 0x80, 0, 0, 0, 0, 0, 0, 0}}}};

TEST(SavedState, Version1IsRestored) {
    SimulatedPanel rig(ch455 + "[display]\nstart_text = \"boot\"\nleds.bell = [0, 7]\n");
    rig.panel.restore(load_state(stored_file("state-version-1")));
    EXPECT_THAT(rig.panel.indicators().blinking, ElementsAre(3));
    rig.panel.set_blinking({});
    rig.wait_until_sent();
    EXPECT_EQ(rig.lit(), "c0 3f 3f 07");
    EXPECT_EQ(rig.chip().sixteenths(), 8);
}

TEST(SavedState, ABrightnessThatWasEditedInTheFileWins) {
    SimulatedPanel rig(ch455 + "[display]\nbrightness = 25\n");
    rig.panel.restore(load_state(stored_file("state-version-1")));
    EXPECT_EQ(rig.panel.light_controls().brightness, 25);
}

TEST(SavedState, Version4IsRestored) {
    SimulatedPanel rig(ch455 + "[display.fields]\nright = [1, 2, 3]");
    rig.panel.restore(load_state(stored_file("state-version-4")));
    rig.wait_until_sent();
    EXPECT_EQ(rig.lit(), "00 00 00 00");
    rig.panel.set_on(true);
    rig.wait_until_sent();
    EXPECT_EQ(rig.lit(), "81 bf 3f 3f");
}

TEST(SavedState, Version5IsRestored) {
    SimulatedPanel rig(chip_table("ch452", three_lines) + "[matrix]\ntiles = [[0]]\n");
    rig.panel.restore(one_dot.decode(stored_file("state-version-5")));
    rig.wait_until_sent();
    EXPECT_EQ(dot_rows(rig.panel.frame().segments, rig.panel.config().geometry).front(), "#.......");
    EXPECT_THAT(rig.panel.frame().segments, testing::Contains(0).Times(7));
    EXPECT_EQ(rig.panel.light().percent, 25);
}

TEST(SavedState, SleepAndSecretKeysAreRestored) {
    SimulatedPanel rig(ch455);
    rig.panel.restore(load_state(R"({"version": 4, "asleep": true, "brightness": 50, "file_brightness": 100,
        "bases": [{"kind": "number", "value": "-7", "options": {"decimals": 1, "align": "left"},
                   "field": "", "began_ms": 0}],
        "on": true, "blinking": [], "leds": {}, "secret_chips": [0], "shows_start_text": false})"));
    EXPECT_TRUE(rig.panel.light_controls().asleep);
    EXPECT_THAT(error_of([&] { rig.panel.read_chip(0, "key"); }), HasSubstr("secret"));
    rig.panel.set_asleep(false);
    rig.wait_until_sent();
    EXPECT_EQ(rig.lit(), "40 87 3f 00");
}

TEST(SavedState, TheCurrentVersionsAreWrittenBackByteForByte) {
    const std::string state = stored_file("state-version-5");
    EXPECT_EQ(PicturesInMemory().encode(one_dot.decode(state)), state);
    const std::string remembered = stored_file("remembered-version-1");
    EXPECT_EQ(panel::encode(panel::decode_remembered(remembered)), remembered);
}

TEST(SavedState, OtherVersionsAreRefused) {
    for (const std::string version : {"0", "2", "3", "6", "\"4\"", "null"}) {
        const std::string text = edited_file("state-version-4", "\"version\":4", "\"version\":" + version);
        EXPECT_THAT(error_of([&] { load_state(text); }), HasSubstr("not version 1, 4 or 5")) << version;
    }
}

TEST(RememberedSettings, OnlyVersion1IsRead) {
    EXPECT_EQ(panel::decode_remembered(stored_file("remembered-version-1")),
              (panel::RememberedSettings{30, 100, false}));
    const std::string version_2 = edited_file("remembered-version-1", "\"version\":1", "\"version\":2");
    EXPECT_THAT(error_of([&] { panel::decode_remembered(version_2); }), HasSubstr("version 1"));
}

TEST(SavedState, TheColonOfVersion1LightsThePanelsColon) {
    SimulatedPanel rig(ch455 + "[display]\n" + with_colon);
    rig.panel.restore(load_state(R"({"version": 1, "asleep": false, "brightness": 50, "file_brightness": 100,
        "base": {"kind": "segments", "text": "", "option": "", "bytes": "06 5b 4f 66", "colon": true},
        "blinking": [], "leds": {}, "shows_start_text": false})"));
    rig.wait_until_sent();
    EXPECT_EQ(rig.lit(), "06 db 4f 66");
}

std::string version_1_with_base(const std::string& base) {
    return R"({"version": 1, "asleep": false, "brightness": 50, "file_brightness": 100, "blinking": [], "leds": {},
        "shows_start_text": false, "base": )" +
           base + "}";
}

TEST(SavedState, EachContentKindOfVersion1IsRead) {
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
        const panel::SavedState saved = load_state(version_1_with_base("{" + base + "}"));
        display::Geometry geometry = parse(ch452).geometry;
        geometry.colons = {0};
        EXPECT_EQ(render(saved.bases.at(0).content, geometry), frame) << base;
        EXPECT_EQ(save_and_load(saved), saved) << base;
    }
}

TEST(SavedState, AStateThatThePanelCannotShowChangesNothing) {
    SimulatedPanel rig(ch455 + "[display]\nstart_text = \"1\"\n");
    const panel::SavedState saved{.bases = {{display::Image{{{8, 8, Bytes(8)}}}}},
                                  .settings = {.brightness = 7}};
    EXPECT_THAT(error_of([&] { rig.panel.restore(saved); }), HasSubstr("dot matrix"));
    rig.wait_until_sent();
    EXPECT_EQ(rig.lit(), "06 00 00 00");
    EXPECT_EQ(rig.panel.light_controls().brightness, 100);
}

TEST(SavedState, ADamagedFileIsRefused) {
    for (const std::string& damaged :
         {std::string(), stored_file("state-version-1").substr(0, 100), std::string("[]"),
          repeated("[", 100000), std::string(R"({"version": 2})"), std::string(R"({"version": 3})"),
          std::string(R"({"version": 4})"), std::string(R"({"version": 5})"), std::string("\0\0\0", 3)}) {
        EXPECT_NE(error_of([&] { load_state(damaged); }), "(no error)");
        EXPECT_NE(error_of([&] { panel::decode_remembered(damaged); }), "(no error)");
    }
}

TEST(SavedState, AMemberThatIsMissingOrHasAWrongValueIsRefused) {
    const std::vector<std::pair<std::string, Strings>> cases{
        {R"("brightness":)",
         {"50.5", "50.0", "-1", "101", "4294967346", "18446744073709551615", "1e999", "true"}},
        {R"("began_ms":)", {"5.5", "-1", "9223372036854775807", "18446744073709551615", "1e300", R"("5")"}},
        {R"("asleep":)", {"0", "null", R"("false")"}},
        {R"("blinking":)", {"1", "null", "{}", "[1.5]", "[65536]", "[[1]]"}},
        {R"("bases":)", {"null", "{}", "[1]", "[[]]", repeated("[", 100000) + repeated("]", 100000)}},
        {R"("leds":)", {"null", "[]", R"([["a", "on"]])", R"({"a": 1})"}},
        {R"("options":)", {"null", "[]", R"({"blink": {}})"}},
        {R"("value":)", {"null", "[256]", "[0.5]", "[true]"}},
        {R"("field":)", {"null", "1"}}};
    for (const auto& [member, values] : cases) {
        const auto error_with = [&name = member](const std::string& replacement) {
            return error_of([&] { load_state(edited_file("state-version-4", name, replacement)); });
        };
        // The original value stays in the file, under a name that the reader ignores.
        EXPECT_NE(error_with(R"("ignored":)"), "(no error)") << member;
        for (const std::string& value : values) {
            EXPECT_NE(error_with(fmt::format(R"({}{},"ignored":)", member, value)), "(no error)")
                << member << value.substr(0, 30);
        }
    }
}

}  // namespace
}  // namespace ch45x::test
