// Checks the examples and tables of the datasheets. Tests of WCH's chips are named after the section.

#include "chip/commands.hpp"
#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

// Parses and applies the text commands in order, and returns the last command word that they produce.
unsigned last_command_word(const std::string& toml, const Strings& texts) {
    const chip::Settings settings = parse(toml).chips.front();
    chip::Registers registers(*settings.model);
    chip::Command last = 0;
    for (const std::string& text : texts) {
        for (const chip::Command command :
             chip::parse_write(text, settings, registers, settings.version).commands) {
            registers.apply(last = command, settings.version);
        }
    }
    return last;
}

std::string last_frame(const std::string& toml, const Strings& texts) {
    const auto word = static_cast<chip::Command>(last_command_word(toml, texts));
    return hex_bytes(Bytes{chip::first_byte(parse(toml).chips.front(), word), low_byte(word)});
}

std::string lit_after(const std::string& toml, const Strings& texts) {
    SimulatedPanel simulated(no_refresh + toml);
    for (const std::string& text : texts) {
        simulated.command(text);
    }
    return simulated.lit();
}

// Returns the key codes while the key is pressed and after its release.
std::string key_codes(const std::string& toml, const std::string& key) {
    SimulatedPanel simulated(no_refresh + toml);
    simulated.chips().press(key);
    const Byte down = simulated.panel.read_chip(0, "key");
    simulated.chips().release();
    return hex_bytes(Bytes{down, simulated.panel.read_chip(0, "key")});
}

// `rows` has the code of DIG0 for each SEG; the other DIGs count up from it.
void check_key_table(const std::string& toml, unsigned digs, const Bytes& rows) {
    SimulatedPanel simulated(no_refresh + toml);
    for (unsigned seg = 0; seg < rows.size(); ++seg) {
        for (unsigned dig = 0; dig < digs; ++dig) {
            const std::string key = fmt::format("d{}s{}", dig, seg);
            simulated.chips().press(key);
            EXPECT_EQ(simulated.chip().state().key, rows[seg] + dig);
            EXPECT_EQ(simulated.take_events(seg + dig == 0 ? 1 : 2).back(), key + " press");
        }
    }
}

const Bytes key_codes_of_dig0{0x40, 0x48, 0x50, 0x58, 0x60, 0x68, 0x70, 0x78};

// Loads 1 to 8 into DIG0 to DIG7, and runs `move`. The datasheets list DIG7 first, as "87654321".
std::string lit_after_move(const std::string& toml, const std::string& move, bool bcd) {
    const Strings raw = split_words("06 5b 4f 66 6d 7d 07 7f");
    Strings texts{bcd ? "decode bcd" : "decode raw"};
    for (unsigned dig = 0; dig < 8; ++dig) {
        texts.push_back(fmt::format("digit {} {}", dig, bcd ? std::to_string(dig + 1) : raw[dig]));
    }
    texts.push_back(move);
    return lit_after(toml, texts);
}

/// Tests for both chips. Where a name has two section numbers, the first is the CH452's.
class Ch451AndCh452 : public testing::TestWithParam<Wiring> {
protected:
    const std::string toml = GetParam().toml;
};

INSTANTIATE_TEST_SUITE_P(Datasheet, Ch451AndCh452,
                         testing::Values(Wiring{"ch451", ch451}, Wiring{"ch452_i2c", ch452},
                                         Wiring{"ch452_four_wire", chip_table("ch452", four_lines)}),
                         testing::PrintToStringParamName());

TEST_P(Ch451AndCh452, Section5_2_BitZeroOfTheThirdRegisterIsSegmentA) {
    EXPECT_EQ(lit_after(toml, {"digit 2 01"}), "00 00 01 00 00 00 00 00");
}

TEST_P(Ch451AndCh452, Section5_2_BcdTable) {
    const Strings glyphs = split_words(
        "3f 06 5b 4f 66 6d 7d 07 7f 6f 77 7c 58 5e 79 71 00 46 40 41 39 0f 08 76 38 73 80 00 00 00 00 00");
    SimulatedPanel simulated(no_refresh + toml);
    simulated.command("decode bcd");
    for (unsigned code = 0; code < glyphs.size(); ++code) {
        simulated.command(fmt::format("digit 0 {:x}", code));
        EXPECT_EQ(simulated.lit(1), glyphs[code]) << code;
        EXPECT_EQ(hex_bytes(simulated.panel.frame().segments).substr(0, 2), glyphs[code]) << code;
    }
}

TEST_P(Ch451AndCh452, Section5_2_BcdExamplesIgnoreBitsFiveAndSix) {
    EXPECT_EQ(lit_after(toml, {"decode bcd", "digit 1 80", "digit 2 88", "digit 3 13", "digit 4 1a",
                               "digit 5 10", "digit 6 60", "digit 7 e8"}),
              "3f bf ff 41 80 00 3f ff");
}

TEST_P(Ch451AndCh452, Section5_3_KeyOnDig3AndSeg4) {
    EXPECT_EQ(key_codes(toml, "d3s4"), "63 23");
}

TEST_P(Ch451AndCh452, Section5_3_KeyTable) {
    check_key_table(toml, 8, key_codes_of_dig0);
}

TEST_P(Ch451AndCh452, Section6_1_NoOperation) {
    EXPECT_EQ(last_command_word(toml, {"nop"}), 0b0000'0000'0000);
}

TEST_P(Ch451AndCh452, Section6_3_ClearsSegment3A) {
    EXPECT_EQ(last_command_word(toml, {"segment clear 3a"}), 0b0001'1011'1010);
    EXPECT_EQ(lit_after(toml, {"digit 7 ff", "segment clear 3a"}), "00 00 00 00 00 00 00 fb");
}

TEST_P(Ch451AndCh452, Section6_4_SetsSegment06) {
    EXPECT_EQ(last_command_word(toml, {"segment set 06"}), 0b0001'1100'0110);
    EXPECT_EQ(lit_after(toml, {"segment set 06"}), "40 00 00 00 00 00 00 00");
}

TEST_P(Ch451AndCh452, Section6_5_ResetClearsTheRegisters) {
    const chip::Settings settings = parse(toml).chips.front();
    EXPECT_EQ(chip::parse_write("reset", settings, chip::Registers(*settings.model), 2).commands.front(),
              0b0010'0000'0001);
    EXPECT_EQ(lit_after(toml, {"digit 0 ff", "reset", "digit 1 06", "display on"}),
              "00 06 00 00 00 00 00 00");
}

TEST_P(Ch451AndCh452, Section6_6_SleepKeepsTheState) {
    EXPECT_EQ(last_command_word(toml, {"sleep"}), 0b0010'0000'0010);
    SimulatedPanel simulated(no_refresh + toml);
    simulated.command("digit 0 79");
    simulated.command("sleep");
    EXPECT_EQ(simulated.count("asleep"), 1);
    simulated.command("display on");
    EXPECT_EQ(simulated.lit(1), "79");
}

TEST_P(Ch451AndCh452, Section6_7_And6_6_CurrentLimiter) {
    EXPECT_EQ(last_command_word(toml, {"limiter on"}), 0b0010'1010'0001);
}

TEST_P(Ch451AndCh452, Section6_8_And6_7_ShiftLeft) {
    EXPECT_EQ(last_command_word(toml, {"shift left"}), 0b0011'0000'0000);
    EXPECT_EQ(lit_after_move(toml, "shift left", false), "00 06 5b 4f 66 6d 7d 07");
    EXPECT_EQ(lit_after_move(toml, "shift left", true), "3f 06 5b 4f 66 6d 7d 07");
}

TEST_P(Ch451AndCh452, Section6_9_And6_8_ShiftRight) {
    EXPECT_EQ(last_command_word(toml, {"shift right"}), 0b0011'0000'0010);
    EXPECT_EQ(lit_after_move(toml, "shift right", false), "5b 4f 66 6d 7d 07 7f 00");
    EXPECT_EQ(lit_after_move(toml, "shift right", true), "5b 4f 66 6d 7d 07 7f 3f");
}

TEST_P(Ch451AndCh452, Section6_10_And6_9_RotateLeft) {
    EXPECT_EQ(last_command_word(toml, {"rotate left"}), 0b0011'0000'0001);
    EXPECT_EQ(lit_after_move(toml, "rotate left", false), "7f 06 5b 4f 66 6d 7d 07");
}

TEST_P(Ch451AndCh452, Section6_11_And6_10_RotateRight) {
    EXPECT_EQ(last_command_word(toml, {"rotate right"}), 0b0011'0000'0011);
    EXPECT_EQ(lit_after_move(toml, "rotate right", false), "5b 4f 66 6d 7d 07 7f 06");
}

TEST_P(Ch451AndCh452, Section6_13_And6_11_SystemParameters) {
    EXPECT_EQ(last_command_word(toml, {"display on"}), 0b0100'0000'0001);
    EXPECT_EQ(last_command_word(toml, {"display on", "keys on"}), 0b0100'0000'0011);
    EXPECT_EQ(last_command_word(toml, {"watchdog on"}), 0b0100'0000'0100);
    EXPECT_EQ(last_command_word(toml, {"polarity high"}), 0b0100'0000'1000);
    EXPECT_EQ(last_command_word(toml, {"blink-speed fast"}), 0b0100'0001'0000);
}

TEST_P(Ch451AndCh452, Section6_14_And6_12_DisplayParameters) {
    EXPECT_EQ(last_command_word(toml, {"scan-limit 7", "intensity 16"}), 0b0101'0111'0000);
    EXPECT_EQ(last_command_word(toml, {"decode bcd", "scan-limit 8", "intensity 10"}), 0b0101'1000'1010);
}

TEST_P(Ch451AndCh452, Section6_15_And6_13_Dig5AndDig0Blink) {
    EXPECT_EQ(last_command_word(toml, {"blink 21"}), 0b0110'0010'0001);
    SimulatedPanel simulated(no_refresh + toml);
    simulated.panel.set_blinking({0, 5});
    simulated.show("88888888");
    EXPECT_EQ(simulated.chip().state().blink, 0b0010'0001);
}

TEST_P(Ch451AndCh452, Section6_16_And6_14_LoadsDigits) {
    EXPECT_EQ(last_command_word(toml, {"digit 0 79"}), 0b1000'0111'1001);
    EXPECT_EQ(last_command_word(toml, {"digit 4 88"}), 0b1100'1000'1000);
    EXPECT_EQ(lit_after(toml, {"decode bcd", "digit 4 88"}), "3f 3f 3f 3f ff 3f 3f 3f");
}

TEST(DatasheetCh452, Section5_2_AddressesOfSegmentsInV2AndV1) {
    EXPECT_EQ(last_command_word(ch452, {"segment set 7 2"}) & 0x3fU, 0x3a);
    const std::string v1 = ch452 + "version = 1\n";
    EXPECT_EQ(last_command_word(v1, {"segment set 7 2"}) & 0x3fU, 0x17);
    EXPECT_EQ(lit_after(v1, {"segment set 7 2"}), "00 00 00 00 00 00 00 04");
    EXPECT_EQ(lit_after(v1, {"bar 10"}), "03 03 01 01 01 01 01 01");
}

TEST(DatasheetCh452, Section5_5_AChainGivesEachChipItsOwnWord) {
    SimulatedPanel simulated(no_refresh + chip_table("ch452", three_lines + "chain = 3\n"));
    simulated.panel.chips().write(2, "digit 0 4f");
    simulated.panel.chips().write(1, "digit 0 5b");
    EXPECT_EQ(simulated.lit(), repeated("00 ", 8) + "5b " + repeated("00 ", 7) + "4f" + repeated(" 00", 7));
}

TEST(DatasheetCh452, Section5_6_TheAddressPinIsTheThirdBit) {
    EXPECT_EQ(last_frame(ch452, {"sleep"}), "64 02");
    EXPECT_EQ(last_frame(ch452 + "addr = \"low\"\n", {"sleep"}), "44 02");
}

TEST(DatasheetCh452, Section6_2_BarGraph) {
    EXPECT_EQ(last_command_word(ch452, {"bar 0"}), 0b0001'0000'0000);
    EXPECT_EQ(last_command_word(ch452, {"bar 22"}), 0b0001'0001'0110);
    EXPECT_EQ(last_command_word(ch452, {"bar 64"}), 0b0001'0100'0000);
    EXPECT_EQ(lit_after(ch452, {"bar 64", "bar 0"}), "00 00 00 00 00 00 00 00");
    EXPECT_EQ(lit_after(ch452, {"bar 22"}), "ff ff 3f 00 00 00 00 00");
    EXPECT_EQ(lit_after(ch452, {"bar 64"}), "ff ff ff ff ff ff ff ff");
}

TEST(DatasheetCh452, Section6_7_GeneralInputIsBitSevenOfTheKeyCode) {
    EXPECT_EQ(last_command_word(ch452, {"input on"}), 0b0010'1010'0100);
    SimulatedPanel simulated(no_refresh + ch452 + "general_input = true\n");
    EXPECT_EQ(simulated.panel.read_chip(0, "input"), 0);
    simulated.chips().inject_fault("input high");
    EXPECT_EQ(simulated.panel.read_chip(0, "input"), 1);
    simulated.chips().press("d7s7");
    EXPECT_THAT(simulated.take_events(1), ElementsAre("d7s7 press"));
}

TEST(DatasheetCh452, Section6_12_CustomGlyphU) {
    EXPECT_EQ(last_command_word(ch452, {"glyph 3e"}), 0b0011'1011'1110);
    EXPECT_EQ(lit_after(ch452, {"glyph 3e", "decode bcd", "digit 0 1e", "digit 1 9e"}).substr(0, 5), "3e be");
}

TEST(DatasheetCh452, Section6_13_InterruptModeAndGeneralOutputs) {
    EXPECT_EQ(last_command_word(chip_table("ch452", two_lines), {"interrupt pulse"}), 0b0100'0010'0000);
    EXPECT_EQ(last_command_word(ch452, {"outputs on"}), 0b0100'0100'0000);
    EXPECT_EQ(last_command_word(ch452, {"output 7 on"}), 0b0110'1000'0000);
}

TEST(DatasheetCh452, Section6_RegistersReadBack) {
    SimulatedPanel simulated(no_refresh + ch452);
    for (const char* text : {"glyph 3e", "blink 21", "scan-limit 7", "digit 4 88"}) {
        simulated.command(text);
    }
    const auto read = [&](const char* what) { return simulated.panel.read_chip(0, what); };
    EXPECT_EQ(
        hex_bytes(Bytes{read("glyph"), read("blink"), read("display"), read("system"), read("digit 4")}),
        "3e 21 70 03 88");
}

TEST(DatasheetCh452, Section6_17_Version) {
    EXPECT_EQ(SimulatedPanel(ch452).panel.read_chip(0, "version"), 0x20);
    EXPECT_EQ(SimulatedPanel(ch452 + "version = 1\n").panel.read_chip(0, "version"), 0x10);
}

TEST(DatasheetCh452, Section6_18_SegPins) {
    SimulatedPanel simulated(ch452);
    simulated.chips().press("d0s5");
    EXPECT_EQ(simulated.panel.read_chip(0, "seg"), 0b0010'0000);
}

TEST(DatasheetCh452, Section6_19_AKeyReadDirectlyAfterResetReturns2A) {
    sim::Record record;
    EXPECT_EQ(sim::Chip({&sim::find_part("ch452")}, record).read(0x6f), 0x2a);
}

TEST(DatasheetCh452, Section6_20_AcknowledgesAreTurnedOnAtTheStart) {
    SimulatedPanel simulated(chip_table("ch452", two_lines));
    EXPECT_TRUE(simulated.chip().state().ack_enabled);
}

TEST(DatasheetCh453, Section5_2_BitZeroOfTheThirdRegisterIsSegmentA) {
    EXPECT_EQ(lit_after(ch453, {"digit 2 01"}).substr(0, 11), "00 00 01 00");
}

TEST(DatasheetCh453, Section5_3_KeyOnDig3AndSeg4) {
    EXPECT_EQ(key_codes(ch453, "d3s4"), "63 23");
}

TEST(DatasheetCh453, Section5_3_KeyTable) {
    check_key_table(ch453, 8, key_codes_of_dig0);
}

TEST(DatasheetCh453, Section5_4_AWriteOf48And01) {
    EXPECT_EQ(last_frame(ch453, {"display on"}), "48 01");
}

TEST(DatasheetCh453, Section6_1_SystemParameters) {
    EXPECT_EQ(last_frame(ch453, {"keys on"}), "48 02");
    EXPECT_EQ(last_frame(ch453, {"dig15 interrupt"}), "48 08");
    EXPECT_EQ(last_frame(ch453, {"intensity 1"}), "48 20");
    EXPECT_EQ(last_frame(ch453, {"intensity 2"}), "48 40");
    EXPECT_EQ(last_frame(ch453, {"intensity 3"}), "48 00");
    EXPECT_EQ(last_frame(ch453, {"intensity unlimited"}), "48 60");
    EXPECT_EQ(last_frame(ch453, {"sleep"}), "48 80");
}

TEST(DatasheetCh453, Section6_2_LoadsDigits) {
    EXPECT_EQ(last_frame(ch453, {"digit 0 79"}), "60 79");
    EXPECT_EQ(last_frame(ch453, {"digit 15 79"}), "7e 79");
}

TEST(DatasheetCh453, Section6_3_And6_4_ReadsAre4FAnd4D) {
    const chip::Settings settings = parse(ch453).chips.front();
    EXPECT_EQ(chip::first_byte(settings, chip::parse_read("key", settings, 0).command) | 1U, 0x4f);
    EXPECT_EQ(chip::first_byte(settings, chip::parse_read("seg", settings, 0).command) | 1U, 0x4d);
}

TEST(DatasheetCh455, Section5_2_BitZeroOfTheThirdRegisterIsSegmentA) {
    EXPECT_EQ(lit_after(ch455, {"digit 2 01"}), "00 00 01 00");
}

TEST(DatasheetCh455, Section5_3_KeyOnDig1AndSeg4) {
    EXPECT_EQ(key_codes(ch455, "d1s4"), "65 25");
}

TEST(DatasheetCh455, Section5_3_KeyTableWithTheCombinationAsSeg7) {
    check_key_table(ch455, 4, {0x44, 0x4c, 0x54, 0x5c, 0x64, 0x6c, 0x74, 0x7c});
}

TEST(DatasheetCh455, Section5_4_And6_1_SystemParameters) {
    EXPECT_EQ(last_frame(ch455, {"display on"}), "48 01");
    EXPECT_EQ(last_frame(ch455, {"display on", "intensity 4"}), "48 41");
    EXPECT_EQ(last_frame(ch455, {"display on", "seven-segment on"}), "48 09");
    EXPECT_EQ(last_frame(ch455, {"sleep"}), "48 04");
}

TEST(DatasheetCh455, Section6_2_ShowsEOnDig2) {
    EXPECT_EQ(last_frame(ch455, {"digit 2 79"}), "6c 79");
    EXPECT_EQ(lit_after(ch455, {"digit 2 79"}), "00 00 79 00");
}

TEST(DatasheetCh455, Section8_2_CommonAnodeTakesInvertedData) {
    SimulatedPanel simulated(ch455 + "[display]\ninvert = true\n");
    simulated.show("1");
    EXPECT_EQ(simulated.lit(), "f9 ff ff ff");
}

TEST(DatasheetCh455, Section8_3_TheSmallPackageInterruptsOnSeg7) {
    SimulatedPanel simulated(chip_table("ch455g", i2c + interrupt));
    EXPECT_EQ(simulated.chip().state().system, 0x09);
}

TEST(DatasheetFd6551, DigitCommandsAre66To6EAndCode7IsTheDimmest) {
    const std::string fd6551 = chip_table("fd6551", i2c);
    EXPECT_EQ(last_frame(fd6551, {"digit 0 79"}), "66 79");
    EXPECT_EQ(last_frame(fd6551, {"digit 4 79"}), "6e 79");
    EXPECT_EQ(last_frame(fd6551, {"display on", "intensity 1"}), "48 0f");
    EXPECT_EQ(last_frame(fd6551, {"display on", "intensity 1", "sleep"}), "48 00");
}

TEST(DatasheetFd655, BrightnessIsInBits6And5) {
    const std::string fd655 = chip_table("fd655", i2c);
    EXPECT_EQ(last_frame(fd655, {"display on", "intensity 1"}), "48 21");
    EXPECT_EQ(last_frame(fd655, {"display on", "intensity 2"}), "48 41");
    EXPECT_EQ(last_frame(fd655, {"display on", "intensity 3"}), "48 01");
    EXPECT_EQ(last_frame(fd655, {"display on", "sleep"}), "48 00");
}

TEST(DatasheetCh455, Section8_4_SegmentsOnSeg1ToSeg7AreShiftedLeft) {
    SimulatedPanel simulated(ch455 + "[display]\nsegments = \"-abcdefg\"\n");
    simulated.show("E");
    EXPECT_EQ(simulated.lit(1), "f2");
}

}  // namespace
}  // namespace ch45x::test
