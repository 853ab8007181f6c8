#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

std::string chip_command_error(const std::string& toml, const std::string& command) {
    SimulatedPanel simulated(no_refresh + toml);
    const std::uint64_t frames = simulated.count("frames");
    std::string message = error_of([&] {
        command.starts_with("read ") ? void(simulated.panel.read_chip(0, command.substr(5)))
                                     : simulated.command(command);
    });
    EXPECT_EQ(simulated.count("frames"), frames);
    EXPECT_THAT(simulated.panel.warnings(), IsEmpty());
    return message;
}

TEST(ChipCommands, AnUnsupportedCommandNamesTheModelsThatSupportIt) {
    EXPECT_THAT(chip_command_error(ch451, "bar 3"), HasSubstr("needs a CH452"));
    EXPECT_THAT(chip_command_error(ch455, "shift left"), HasSubstr("CH451 or CH452"));
    EXPECT_THAT(chip_command_error(ch455, "read seg"), HasSubstr("CH452 or CH453"));
    EXPECT_THAT(chip_command_error(ch453, "seven-segment on"), HasSubstr("CH455"));
}

TEST(ChipCommands, AnUnsupportedCommandNamesTheWiringThatItNeeds) {
    EXPECT_THAT(chip_command_error(chip_table("ch452", four_lines), "read version"),
                HasSubstr("i2c, or scl and sda"));
    EXPECT_THAT(chip_command_error(chip_table("ch451", three_lines), "read key"), HasSubstr("dout"));
    EXPECT_THAT(chip_command_error(ch452, "interrupt pulse"), HasSubstr("GPIO lines"));
}

TEST(ChipCommands, BadArgumentsSendNothing) {
    EXPECT_THAT(chip_command_error(ch455, "digit 4 00"), HasSubstr("0 to 3"));
    EXPECT_THAT(chip_command_error(ch452, "digit 0 100"), HasSubstr("00 to ff"));
    EXPECT_THAT(chip_command_error(ch452, "bar 65"), HasSubstr("0 to 64"));
    EXPECT_THAT(chip_command_error(ch452, "shift left twice"), HasSubstr("unexpected argument"));
    EXPECT_THAT(chip_command_error(ch452, "rotaet left"), HasSubstr("did you mean \"rotate\""));
}

TEST(ChipCommands, AWriteStartsManualModeUntilResume) {
    SimulatedPanel simulated("refresh_ms = 10\n" + ch452);
    simulated.show("1");
    simulated.panel.read_chip(0, "version");
    simulated.show("2");
    EXPECT_EQ(simulated.lit(2), "5b 00");
    simulated.command("digit 1 ff");
    simulated.show("3");
    simulated.run_for(40ms);
    EXPECT_EQ(simulated.lit(2), "5b ff");
    EXPECT_THAT(simulated.panel.warnings(), ElementsAre(HasSubstr("chip resume")));
    simulated.panel.chips().resume();
    simulated.wait_until_sent();
    EXPECT_EQ(simulated.lit(2), "4f 00");
}

TEST(ChipCommands, StoppingTheKeyScanReleasesAHeldKey) {
    for (const char* command : {"keys off", "sleep"}) {
        SimulatedPanel simulated(ch455);
        simulated.chips().press("d1s4");
        simulated.take_events(1);
        simulated.command(command);
        EXPECT_THAT(simulated.events, ElementsAre("d1s4 release"));
    }
}

TEST(ChipCommands, TheLimiterIsBackOnAfterAReset) {
    SimulatedPanel simulated(ch451);
    simulated.command("reset");
    EXPECT_TRUE(simulated.chip().limits_current());
}

TEST(ChipCommands, APreemptedShiftMovesTheDigitsOnce) {
    for (unsigned call = 1; call < 60; ++call) {
        SimulatedPanel simulated(no_refresh + chip_table("ch452", two_lines));
        simulated.show("1");
        simulated.chips().inject_fault(fmt::format("stall {}", call));
        simulated.command("shift left");
        EXPECT_EQ(simulated.lit(3), "00 06 00") << call;
    }
}

TEST(ChipSettings, EachSettingSetsItsRegisterField) {
    SimulatedPanel simulated(chip_table(
        "ch452",
        four_lines +
            "scan_limit = 6\ndigit_polarity = \"high\"\nblink_speed = \"fast\"\n"
            "general_outputs = true\npulsed_interrupt = true\nglyph = 0x3e\ncurrent_limit = false\n"));
    const sim::Chip::State& state = simulated.chip().state();
    EXPECT_EQ(hex_bytes(Bytes{state.system, state.display, state.glyph, state.aux}), "7b 60 3e 00");
    EXPECT_EQ(simulated.panel.frame().segments.size(), 6);
}

TEST(ChipSettings, AGeneralOutputIsAnLed) {
    SimulatedPanel simulated(ch452 +
                             "scan_limit = 4\ngeneral_outputs = true\n[display.leds]\nrelay = [7, 0]\n");
    simulated.panel.set_led("relay", LedState::On);
    simulated.wait_until_sent();
    EXPECT_EQ(simulated.chip().state().blink, 0x80);
}

TEST(ChipSettings, WithBcdTheFrameMatchesTheDecodedGlyphs) {
    SimulatedPanel simulated(ch452 + "decode = \"bcd\"\nglyph = 0x3e\n");
    simulated.show("-1.5Ur");
    EXPECT_EQ(simulated.lit(6), "40 86 6d 3e 41 00");
    EXPECT_EQ(hex_bytes(simulated.panel.frame().segments), simulated.lit());
}

TEST(ChipSettings, ACh453FollowsTheLimiterAndInterruptSettings) {
    EXPECT_FALSE(SimulatedPanel(ch453 + "current_limit = false\n").chip().limits_current());
    EXPECT_EQ(SimulatedPanel(ch453).panel.frame().segments.size(), 15);
    EXPECT_EQ(SimulatedPanel(chip_table("ch453", i2c)).panel.frame().segments.size(), 16);
}

TEST(ChipSettings, TheWatchdogIsFedUntilACleanStopTurnsItOff) {
    for (const std::string& toml : {ch451, ch452}) {
        EXPECT_FALSE(SimulatedPanel(toml).chip().watchdog_runs());
        SimulatedPanel simulated(no_refresh + toml + "watchdog = true\n");
        EXPECT_TRUE(simulated.chip().watchdog_runs());
        const std::uint64_t calls = simulated.board.calls;
        EXPECT_TRUE(simulated.until([&] { return simulated.board.calls >= calls + 3; }));

        sim::Board board;
        const auto module = board.attach(panel::module_spec_for(simulated.panel.config().chips.front()));
        wire::PinPool pins(board);
        panel::Panel panel({simulated.loop, pins}, simulated.panel.config());
        panel.start();
        panel.stop("done");
        EXPECT_FALSE(module->chips.front().watchdog_runs());
    }
}

}  // namespace
}  // namespace ch45x::test
