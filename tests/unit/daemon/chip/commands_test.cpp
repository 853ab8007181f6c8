#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

std::string error(const std::string& toml, const std::string& command) {
    SimulatedPanel top(no_refresh + toml);
    const std::uint64_t frames = top.count("frames");
    std::string problem = error_of([&] {
        command.starts_with("read ") ? void(top.panel.read_chip(0, command.substr(5))) : top.command(command);
    });
    EXPECT_EQ(top.count("frames"), frames);
    EXPECT_THAT(top.panel.warnings(), IsEmpty());
    return problem;
}

TEST(ChipCommands, WhatAModelLacksNamesThoseThatHaveIt) {
    EXPECT_THAT(error(ch451, "bar 3"), HasSubstr("needs a CH452"));
    EXPECT_THAT(error(ch455, "shift left"), HasSubstr("CH451 or CH452"));
    EXPECT_THAT(error(ch455, "read seg"), HasSubstr("CH452 or CH453"));
    EXPECT_THAT(error(ch453, "seven-segment on"), HasSubstr("CH455"));
}

TEST(ChipCommands, WhatAWiringLacksNamesThoseThatHaveIt) {
    EXPECT_THAT(error(chip_table("ch452", four_lines), "read version"), HasSubstr("i2c, or scl and sda"));
    EXPECT_THAT(error(chip_table("ch451", three_lines), "read key"), HasSubstr("dout"));
    EXPECT_THAT(error(ch452, "interrupt pulse"), HasSubstr("GPIO lines"));
}

TEST(ChipCommands, BadArgumentsSendNothing) {
    EXPECT_THAT(error(ch455, "digit 4 00"), HasSubstr("0 to 3"));
    EXPECT_THAT(error(ch452, "digit 0 100"), HasSubstr("00 to ff"));
    EXPECT_THAT(error(ch452, "bar 65"), HasSubstr("0 to 64"));
    EXPECT_THAT(error(ch452, "shift left twice"), HasSubstr("too many"));
    EXPECT_THAT(error(ch452, "rotaet left"), HasSubstr("did you mean \"rotate\""));
}

TEST(ChipCommands, TheFirstWriteTakesTheChipUntilResume) {
    SimulatedPanel top("refresh_ms = 10\n" + ch452);
    top.show("1");
    top.panel.read_chip(0, "version");
    top.show("2");
    EXPECT_EQ(top.lit(2), "5b 00");
    top.command("digit 1 ff");
    top.show("3");
    top.run_for(40ms);
    EXPECT_EQ(top.lit(2), "5b ff");
    EXPECT_THAT(top.panel.warnings(), ElementsAre(HasSubstr("chip resume")));
    top.panel.chips().resume();
    top.settle();
    EXPECT_EQ(top.lit(2), "4f 00");
}

TEST(ChipCommands, OneThatEndsTheScanReleasesTheKeyThatIsDown) {
    for (const char* command : {"keys off", "sleep"}) {
        SimulatedPanel top(ch455);
        top.chips().press("d1s4");
        top.take_events(1);
        top.command(command);
        EXPECT_THAT(top.events, ElementsAre("d1s4 release"));
    }
}

TEST(ChipCommands, TheLimiterIsBackOnAfterAReset) {
    SimulatedPanel top(ch451);
    top.command("reset");
    EXPECT_TRUE(top.chip().limits_current());
}

TEST(ChipCommands, ALateShiftMovesTheDigitsOnce) {
    for (unsigned call = 1; call < 60; ++call) {
        SimulatedPanel top(no_refresh + chip_table("ch452", two_lines));
        top.show("1");
        top.chips().cause(fmt::format("stall {}", call));
        top.command("shift left");
        EXPECT_EQ(top.lit(3), "00 06 00") << call;
    }
}

TEST(ChipSettings, EachKeyOfTheFileReachesItsField) {
    SimulatedPanel top(chip_table(
        "ch452",
        four_lines +
            "scan_limit = 6\ndigit_polarity = \"high\"\nblink_speed = \"fast\"\n"
            "general_outputs = true\npulsed_interrupt = true\nglyph = 0x3e\ncurrent_limit = false\n"));
    const sim::Chip::State& state = top.chip().state();
    EXPECT_EQ(hex_bytes(Bytes{state.system, state.display, state.glyph, state.aux}), "7b 60 3e 00");
    EXPECT_EQ(top.panel.output().frame().segments.size(), 6);
}

TEST(ChipSettings, AGeneralOutputIsAnLed) {
    SimulatedPanel top(ch452 + "scan_limit = 4\ngeneral_outputs = true\n[display.leds]\nrelay = [7, 0]\n");
    top.panel.set_led("relay", display::LedState::On);
    top.settle();
    EXPECT_EQ(top.chip().state().blink, 0x80);
}

TEST(ChipSettings, WithBcdTheFrameSaysWhatTheChipMakesOfText) {
    SimulatedPanel top(ch452 + "decode = \"bcd\"\nglyph = 0x3e\n");
    top.show("-1.5Ur");
    EXPECT_EQ(top.lit(6), "40 86 6d 3e 41 00");
    EXPECT_EQ(hex_bytes(top.panel.output().frame().segments), top.lit());
}

TEST(ChipSettings, ACh453DoesWithoutItsLimiterOnlyIfTold) {
    EXPECT_FALSE(SimulatedPanel(ch453 + "current_limit = false\n").chip().limits_current());
    EXPECT_EQ(SimulatedPanel(ch453).panel.output().frame().segments.size(), 15);
    EXPECT_EQ(SimulatedPanel(chip_table("ch453", i2c)).panel.output().frame().segments.size(), 16);
}

TEST(ChipSettings, TheWatchdogIsFedUntilACleanStopTurnsItOff) {
    for (const std::string& toml : {ch451, ch452}) {
        EXPECT_FALSE(SimulatedPanel(toml).chip().watchdog_runs());
        SimulatedPanel top(no_refresh + toml + "watchdog = true\n");
        EXPECT_TRUE(top.chip().watchdog_runs());
        const std::uint64_t calls = top.board.calls;
        EXPECT_TRUE(top.until([&] { return top.board.calls >= calls + 3; }));

        sim::Board board;
        const auto module = board.attach(panel::module_spec_for(top.panel.config().chips.front()));
        wire::PinPool pins(board);
        panel::Panel panel({top.loop, pins}, top.panel.config());
        panel.start();
        panel.stop("done");
        EXPECT_FALSE(module->chips.front().watchdog_runs());
    }
}

}  // namespace
}  // namespace ch45x::test
