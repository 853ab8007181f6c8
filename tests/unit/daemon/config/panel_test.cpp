#include "common/system/file.hpp"
#include "common/text/utf8.hpp"
#include "config/conflicts.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

const std::string minimal_file = "[chip]\nmodel = \"ch455\"\ni2c = 1\n";
const std::string longer_file = "# Tür\nrefresh_ms = 500\n" + minimal_file +
                                "interrupt = 17\n[display]\ninvert = true\nstart_text = \"5°\"\n"
                                "[idle]\nclock = \"%H:%M\"\ntick = true\nstep_ms = 500\n[night]\nfrom = "
                                "\"22:00\"\nto = 07:00:00\nbrightness = 10\n";

std::string panel_file_error(const std::string& toml) {
    return error_of([&] { parse(toml); });
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string in_utf16(const std::string& text, bool big_endian) {
    std::string bytes;
    for (const char32_t c : decode_utf8(text)) {
        const std::string unit{static_cast<char>(c >> 8U), static_cast<char>(c)};
        bytes += big_endian ? unit : std::string(unit.rbegin(), unit.rend());
    }
    return bytes;
}

TEST(PanelFile, ThreeLinesAreEnough) {
    const config::Panel panel = parse(minimal_file);
    EXPECT_EQ(describe(panel.chips.at(0)), "ch455 (i2c /dev/i2c-1)");
    EXPECT_EQ(panel.geometry.segments, Bytes(4, 0xff));
    EXPECT_EQ(panel.refresh, 2s);
    EXPECT_THAT(panel.keys.digs, IsEmpty());
}

TEST(PanelFile, DigsThatAreCountedFromOneGetAHint) {
    const std::string fd650 = chip_table("fd650", two_lines) + "[display]\n";
    for (const char* line : {"digits = [1, 2, 3, 4]", "digits = [0, 4, 3, 2, 1]",
                             "colon = { after = 1, at = [4, 7] }", "leds.lan = [4, 7]"}) {
        EXPECT_THAT(panel_file_error(fd650 + line),
                    AllOf(HasSubstr("0 to 3"), HasSubstr("OpenVFD"), HasSubstr("subtract 1")))
            << line;
    }
    EXPECT_THAT(panel_file_error(fd650 + "digits = [9]"),
                AllOf(HasSubstr("0 to 3"), Not(HasSubstr("OpenVFD"))));
}

// These are the places in most of the overlays of tm16xx-display that have this order of digits.
TEST(PanelFile, TheTvBoxExampleHasPauseBeforePlay) {
    const config::Panel box = parse(read_file(source_path("config/tv-box.toml"), 65536));
    EXPECT_EQ(text_of(box.map.leds.at("pause")), "[0, 2]");
    EXPECT_EQ(text_of(box.map.leds.at("play")), "[0, 3]");
}

TEST(PanelFile, HasAKeypadWithKeysInterruptOrDout) {
    for (const std::string& toml : {minimal_file + "[keys]\n", ch455, ch451}) {
        EXPECT_THAT(parse(toml).keys.digs, Not(IsEmpty()));
    }
}

TEST(PanelFile, PollsASecondChipOnlyWhereKeysAreNamed) {
    const std::string two = ch452 + chip_table("ch452", i2c + "addr = \"low\"\n");
    EXPECT_FALSE(parse(two + "[keys.map]\nok = [0, 0]\n").chips[1].keys);
    EXPECT_TRUE(parse(two + "[keys.map]\nok = [8, 0]\n").chips[1].keys);
}

TEST(PanelFile, NamesLinesAndBusesInThreeWays) {
    EXPECT_EQ(describe(parse(chip_table("TM1650",
                                        "scl = \"3\"\nsda = \"pinctrl-rp1:2\"\ninterrupt = \"KEY_INT\"\n"))
                           .chips[0]),
              "tm1650 (scl GPIO3, sda pinctrl-rp1:2, interrupt KEY_INT)");
    EXPECT_EQ(parse(replaced(minimal_file, "1", "\"/dev/i2c-1\"")), parse(minimal_file));
    EXPECT_EQ(parse(replaced(minimal_file, "1", "\"i2c-gpio\"")).chips[0].wiring.i2c.name, "i2c-gpio");
}

std::string with_night_from(const std::string& time) {
    return minimal_file + "[night]\nto = \"3:33\"\nfrom = " + time + "\nbrightness = 1\n";
}

TEST(PanelFile, AcceptsCommonTimeFormats) {
    for (const auto& [written, time] :
         std::vector<std::pair<std::string, std::chrono::seconds>>{{"\"7:00\"", 7h},
                                                                   {"'07:00'", 7h},
                                                                   {"07:00:00", 7h},
                                                                   {"7:00 # early", 7h},
                                                                   {"\" 22:30:15 \"", 22h + 30min + 15s},
                                                                   {"\"24:00\"", 0h},
                                                                   {"\"0:00\"", 0h},
                                                                   {"\"10pm\"", 22h},
                                                                   {"\"12:15 AM\"", 15min},
                                                                   {"\"12 pm\"", 12h}}) {
        EXPECT_EQ(parse(with_night_from(written)).light.nights.at(0).from, time) << written;
    }
    for (const char* written : {"\"25:00\"", "\"24:01\"", "\"7:60\"", "\"7:5\"", "\"7\"", "7", "7.30",
                                "\"7:\"", "\":30\"", "\"-1:00\"", "\"13pm\"", "\"pm\"", "\"\"", "\"dusk\"",
                                "true", "[7, 0]", "2026-01-01T07:00:00", "07:00:00.5"}) {
        EXPECT_THAT(panel_file_error(with_night_from(written)),
                    AllOf(HasSubstr("front.toml:6: from"), HasSubstr("like \"7:00\"")))
            << written;
    }
    EXPECT_THAT(panel_file_error(with_night_from("03:33:00")),
                HasSubstr("front.toml:5: the night starts and ends at the same time"));
}

TEST(PanelFile, AnErrorInIdleOrNightNamesItsLine) {
    for (const auto& [lines, message] : std::vector<std::pair<std::string, std::string>>{
             {"[idle]\n", ":4: idle has no clock; add clock = "},
             {"[idle]\nclock = \"\"\ntext = \"-\"", ":5: clock cannot be used with text"},
             {"[idle]\ntext = \"-\"\ntick = true", ":6: tick cannot be used with text"},
             {"[idle]\nclock = \"\"\npm-point = true",
              R"(:6: unknown key "pm-point"; did you mean "pm_point")"},
             {"[idle]\nclock = \"\"\nfor_ms = 5", ":6: unknown key \"for_ms\""},
             {"[idle]\nclock = \"\"\nzone = \"Tokyo\"",
              R"(:6: there is no time zone "Tokyo"; did you mean "Asia/Tokyo")"},
             {"[idle]\nclock = \"\"\nalign = \"up\"", ":6: align"},
             {"[idle]\nclock = \"\"\nfield = \"time\"", ":6: there is no field"},
             {"[display]\npoints = []\n[idle]\nclock = \"\"\npm_point = true",
              ":7: the last position has no decimal point"},
             {"[night]\nfrom = 22:00\nto = 7:00", ":4: night has no brightness"},
             {"[[night]]\nfrom = 22:00\nto = 7:00\nturns = false\n[[night]]\nwake = 5",
              R"(:9: unknown key "wake")"},
             {"[night]\nfrom = 22:00\nto = 7:00\nturns = 5", ":7: turns"},
             {"[idle]\nclock = \"\"\nblink_at = [4]", "position 4"},
             {"from = \"22:00\"", ":4: from belongs under a [night] header"},
             {"remember = true", ":4: remember does not belong under [chip]"}}) {
        EXPECT_THAT(panel_file_error(minimal_file + lines), HasSubstr(message));
    }
    EXPECT_THAT(parse(minimal_file + "[display]\nstart_text = \"1\"\n[idle]\nclock = \"HH:MM\"").notes,
                ElementsAre(HasSubstr(":7: the format \"HH:MM\" has no %"), HasSubstr("start_text hides")));
}

TEST(PanelFile, CanHaveSeveralNights) {
    const std::string nights =
        "[[night]]\nfrom = 21:00\nto = 7:00\nturns = false\n"
        "[[night]]\nfrom = 23:00\nto = 6:00\nbrightness = 0\nwake_ms = 5000\n";
    EXPECT_THAT(parse(minimal_file + nights).light.nights,
                ElementsAre(display::Night{21h, 7h, 100, 0ms, false}, display::Night{23h, 6h, 0, 5s, true}));
}

TEST(PanelFile, IsIndependentOfEncodingLineEndsAndCase) {
    for (const std::string& saved :
         {"\ufeff" + longer_file, replaced(longer_file, "\n", "\r\n"), replaced(longer_file, "\n", "\r"),
          in_utf16("\ufeff" + longer_file, false), in_utf16("\ufeff" + longer_file, true),
          in_utf16(replaced(longer_file, "\n", "\r\n"), false), replaced(longer_file, "Tür", "T\xfcr \x93"),
          replaced(longer_file, "ch455", "CH455"), replaced(longer_file, "true", "TRUE"),
          replaced(longer_file, "true", "\"True\""), replaced(longer_file, "500", "\"500\""),
          replaced(longer_file, " = ", "\u00a0=\t"), longer_file.substr(0, longer_file.size() - 1)}) {
        EXPECT_EQ(parse(saved), parse(longer_file)) << saved;
    }
}

TEST(PanelFile, LineNumbersAreRightWithEveryLineEnd) {
    for (const char* end : {"\n", "\r\n", "\r"}) {
        EXPECT_EQ(panel_file_error(replaced(minimal_file + "[display]\nbrigthness = 5\n", "\n", end)),
                  "front.toml:5: unknown key \"brigthness\"; did you mean \"brightness\"?");
    }
}

TEST(PanelFile, ErrorsNameTheLineTheCauseAndTheFix) {
    const std::string display = minimal_file + "[display]\n";
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", ":1: there is no [chip]"},
        {"model = \"ch455\"\ni2c = 1\n", ":1: model belongs under a [chip] header"},
        {minimal_file + "brightness = 5\n", ":4: brightness belongs under a [display] header"},
        {minimal_file + "refresh_ms = 5\n", ":4: refresh_ms does not belong under [chip]"},
        {"[chip]\nmodel = “ch455”\n", ":2: these are curly quotes"},
        {"[chip]\nmodel = ch455\n", ":2: ch455 needs quotes"},
        {"[chip]\nmodel = \"ch455\n", ":2: this string is not closed"},
        {"[chip]\nmodel = \"ch545\"\n", R"(:2: model cannot be "ch545"; did you mean "ch455"?)"},
        {"[chip]\ni2c = 1\n", ":1: chip has no model"},
        {minimal_file + "i2c = 2\n", ":4: invalid TOML"},
        {chip_table("ch455", ""), ":1: the CH455 has no wiring; add i2c = 1"},
        {chip_table("ch455", "scl = 3\n"), ":1: chip has no sda"},
        {minimal_file + "sda = 2\n", ":4: sda and i2c (front.toml:3) belong to different wirings"},
        {chip_table("ch451", i2c), ":3: a CH451 has no two-wire interface"},
        {chip_table("ch453", three_lines), "needs a CH451 or CH452"},
        {ch451 + interrupt, ":7: the four-wire interface uses DOUT as the interrupt line"},
        {minimal_file + "addr = \"low\"\n", ":4: a CH455 has no ADDR pin; that needs a CH452"},
        {minimal_file + "watchdog = true\n", ":4: a CH455 has no watchdog; that needs a CH451 or CH452"},
        {minimal_file + "chain = 2\n", ":4: only four-wire chips"},
        {chip_table("fd6551", i2c + interrupt), ":4: a FD6551 has no key scan"},
        {chip_table("fd655", i2c + polled), ":4: a FD655 has no key scan"},
        {chip_table("fd655", i2c) + "[keys]\n", ":4: a FD655 has no key scan"},
        {chip_table("fd655", i2c) + "[keys.map]\nok = [0, 0]\n", ":5: a FD655 has no key scan"},
        {chip_table("fd6551", i2c) + "[display.leds]\nx = [0, 7]\n", "it has no such SEG"},
        {minimal_file + "rate_hz = 10000\n", ":4: rate_hz cannot set the speed of a kernel I2C bus"},
        {ch451 + "chain = 65\n", ":7: chain cannot be 65; use a whole number from 1 to 64"},
        {ch452 + "pulsed_interrupt = true\n", ":5: a pulse on SDA would disturb a kernel I2C bus"},
        {ch452 + "general_outputs = true\n", ":5: the general outputs are DIG6 and DIG7"},
        {display + "brightness = 101\n", ":5: brightness cannot be 101"},
        {display + "brightness = 50.5\n", ":5: brightness cannot be 50.5"},
        {display + "invert = 1\n", ":5: invert cannot be 1; use true or false"},
        {display + "digits = [0, 4]\n", ":5: digits cannot be 4"},
        {display + "digits = [1, 1]\n", ":5: digits uses [1, 0], and so does"},
        {display + "segments = \"aacdefg.\"\n", ":5: segments cannot be"},
        {display + "colon = { after = 3, at = [1, 7] }\n", ":5: after cannot be 3"},
        {display + "start_text = \"5\xb0\"\n", ":5: this text is not UTF-8"},
        {display + "leds = { a = [0, 7], b = [0, 7] }\n", ":5: b uses [0, 7], and so does a"},
        {ch453 + "[display]\ndigits = [15]\n", "DIG15 is used as the interrupt"},
        {chip_table("ch455g", i2c + interrupt) + "[display.leds]\nx = [0, 7]\n", "SEG7 is the interrupt"},
        {ch455 + "[keys.map]\nok = [0, 8]\n", ":6: the SEG of ok cannot be 8"},
        {ch455 + "[keys.map]\nok = [0, 0]\nup = [0, 0]\n", ":7: up and ok are both at [0, 0]"},
        {ch455 + "[keys.map]\nok = { at = [0, 0], input = \"ENTER\" }\n", "did you mean \"KEY_ENTER\""},
        {ch453 + "[keys.map]\nok = [8, 0]\n", "scans only its DIG0 to DIG7"},
        {chip_table("ch451", three_lines) + "[keys]\n", ":6: no chip can scan keys"},
        {ch452 + "[matrix]\ntiles = [[0, 1]]\n", ":6: tiles cannot be 1"},
    };
    for (const auto& [toml, message] : cases) {
        EXPECT_THAT(panel_file_error(toml),
                    AllOf(testing::StartsWith("front.toml:"), HasSubstr(message), HasSubstr("; ")));
    }
}

TEST(PanelFile, ConflictsNameBothSides) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {minimal_file + "[keys]\n", "(no error)"},
        {chip_table("ch455", i2c) + chip_table("ch452", i2c),
         ":4: this CH452 and the CH455 at front.toml:1 both use address 0x34"},
        {chip_table("ch453", i2c) + chip_table("ch452", i2c + "addr = \"low\"\n"), "both use address 0x24"},
        {chip_table("ch452", two_lines) + chip_table("ch452", two_lines), "give them different addr"},
        {chip_table("ch455", "scl = 3\nsda = \"gpio3\"\n"),
         ":4: line gpio3 is sda here, and scl at front.toml:3"},
        {ch451 + chip_table("ch451", three_lines), ":11: line GPIO13 is load here, and load at front.toml:5"},
        {ch455 + chip_table("ch455", two_lines + interrupt), "interrupt line of its own"},
        {chip_table("ch452", two_lines + "interrupt = 2\n"), "is interrupt here, and sda at"},
        {ch451 + "chain = 3\n[keys.map]\nok = [9, 0]\n",
         ":9: the key ok is at [9, 0], but the chip at front.toml:1 is a chain"},
    };
    for (const auto& [toml, message] : cases) {
        EXPECT_THAT(panel_file_error(toml), HasSubstr(message));
    }
    const std::vector<config::Panel> others{config::parse_panel("back", minimal_file, "back.toml")};
    EXPECT_THAT(error_of([&] { config::check_conflicts(parse(minimal_file).chips, others); }),
                AllOf(HasSubstr("front.toml:1"), HasSubstr("back.toml:1")));
}

TEST(PanelFile, IsRefusedIfItExceedsALimit) {
    EXPECT_THAT(panel_file_error("x = " + repeated("[", 100000)), HasSubstr("more than 16 levels deep"));
    EXPECT_THAT(panel_file_error(repeated("a.", 100000) + "a = 1"), HasSubstr("more than 16 levels deep"));
    EXPECT_THAT(panel_file_error(minimal_file + repeated("#", 262144)), HasSubstr("262144 bytes"));
    std::string chips;
    for (int i = 0; i < 3; ++i) {
        chips += chip_table("ch451", fmt::format("din = 5\ndclk = 6\nload = {}\nchain = 43\n", 10 + i));
    }
    EXPECT_THAT(panel_file_error(chips), HasSubstr("128 chips"));
}

}  // namespace
}  // namespace ch45x::test
