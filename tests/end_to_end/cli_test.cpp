#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

using Cli = EndToEnd;

class MainJob : public EndToEnd, public testing::WithParamInterface<Wiring> {};

INSTANTIATE_TEST_SUITE_P(EveryWiring, MainJob, testing::ValuesIn(wirings), testing::PrintToStringParamName());

TEST_P(MainJob, ShowsDigitsAndReadsKeysWithTheCliAndBusctl) {
    start_daemon(GetParam().toml);
    if (!GetParam().acknowledges) {
        ctl("sim ack off");
    }
    ctl("text 1234");
    EXPECT_EQ(run(busctl_call + "Display SetDigit us 0 7").status, 0);
    EXPECT_THAT(ctl("sim lit"), testing::StartsWith("07 5b 4f 66"));
    EXPECT_THAT(run(busctl_get + "Panel Frame").out, HasSubstr(" 7 91 79 102"));
    EXPECT_EQ(run(busctl_get + "Panel State").out, "s \"ok\"");

    const auto reader = spawn_listener("ch45xctl read-key");
    const auto call = spawn_listener(busctl_call + "Keypad ReadKey ssu '' release 0");
    EXPECT_EQ(run(busctl_call + "Simulator Press s " + GetParam().key).status, 0);
    EXPECT_EQ(reader->wait(), 0);
    EXPECT_EQ(reader->out(), GetParam().key + "\n");
    ctl("sim release");
    EXPECT_THAT(call->wait_for_lines(1), ElementsAre("ss \"" + GetParam().key + "\" \"release\""));
}

TEST_F(Cli, EachContentVerbReachesTheChip) {
    start_daemon(ch455);
    const std::vector<std::pair<std::string, std::string>> cases{{"text ----", "40 40 40 40"},
                                                                 {"text -7", "40 07 00 00"},
                                                                 {"text --", "40 40 00 00"},
                                                                 {"text -- --E", "40 40 79 00"},
                                                                 {"text --step 1m -- --hex", "40 40 74 7b"},
                                                                 {"text -- --align right", "00 00 40 40"},
                                                                 {"text '[1,]'", "39 86 0f 00"},
                                                                 {"text 1 2", "06 00 5b 00"},
                                                                 {"text ''", "00 00 00 00"},
                                                                 {"--align=right text 12", "00 00 06 5b"},
                                                                 {"set-digit 0 -", "40 00 06 5b"},
                                                                 {"number -7 --zero-pad", "40 3f 3f 07"},
                                                                 {"number -.5", "00 40 bf 6d"},
                                                                 {"number 1.96 --decimals 1", "00 00 db 3f"},
                                                                 {"number 255 --hex", "00 00 71 71"},
                                                                 {"segments 76 0x79 38", "76 79 38 00"},
                                                                 {"bar 50%", "ff ff 00 00"},
                                                                 {"clock 7", "07 00 00 00"},
                                                                 {"clear", "00 00 00 00"}};
    for (const auto& [arguments, lit] : cases) {
        ctl(arguments);
        EXPECT_EQ(ctl("sim lit"), lit) << arguments;
    }
}

TEST_F(Cli, TheFrameDoesNotDependOnTheWiring) {
    start_daemon(ch455 +
                 "[display]\ndigits = [3, 2, 1, 0]\ninvert = true\ncolon = { after = 1, at = [0, 7] }\n");
    ctl("text 12:34");
    EXPECT_EQ(ctl("frame"), "06 5b 4f 66");
    EXPECT_EQ(ctl("--json frame"), R"({"colon":true,"frame":[6,91,79,102]})");
}

TEST_F(Cli, SetsBrightnessLedsBlinkingAndSleep) {
    start_daemon(ch452 + "[display.leds]\nbell = [7, 7]\n");
    ctl("text 88");
    ctl("brightness 50");
    ctl("led bell on");
    ctl("blink 1");
    ctl("sleep");
    EXPECT_EQ(ctl("brightness"), "50");
    EXPECT_THAT(ctl("sim counters"), AllOf(HasSubstr("asleep 1"), HasSubstr("duty_16ths 8")));
    ctl("wake");
    for (const char* phase : {"7f 7f 00 00 00 00 00 80", "7f 00 00 00 00 00 00 80"}) {
        EXPECT_EQ(poll_ctl("sim lit", phase), phase);
    }
    EXPECT_EQ(ctl("chip read blink"), "02");
    ctl("blink off");
    EXPECT_EQ(ctl("chip read blink"), "00");
}

TEST_F(Cli, ShowsAPictureFromAFile) {
    start_daemon(ch452);
    write("dot.pbm", "P1 8 8 01" + repeated("0", 62));
    ctl("image dot.pbm");
    EXPECT_EQ(ctl("frame"), "02 00 00 00 00 00 00 00");
    EXPECT_THAT(ctl_error("image /dev/zero", 1), HasSubstr("65536"));
    EXPECT_THAT(ctl_error("image none.pbm", 1), HasSubstr("none.pbm"));
}

TEST_F(Cli, ARefusedCallChangesNothing) {
    start_daemon(ch455);
    ctl("text 1234");
    EXPECT_THAT(ctl_error("set-digit 4 1", 1), HasSubstr("0 to 3"));
    EXPECT_THAT(ctl_error("number twelve", 1), HasSubstr("not a number"));
    EXPECT_THAT(ctl_error("segments 1 2 3 4 5", 1), HasSubstr("4 positions"));
    EXPECT_THAT(ctl_error("text " + repeated("x", 4097) + " --layer big", 1), HasSubstr("4096"));
    EXPECT_THAT(ctl_error("brightness 101", 1), HasSubstr("0 to 100"));
    EXPECT_THAT(ctl_error("led bell on", 1), HasSubstr("[display.leds]"));
    EXPECT_THAT(ctl_error("chip bar 3", 1), HasSubstr("CH452"));
    EXPECT_THAT(ctl_error("--panel frnot text 1", 1), HasSubstr("did you mean \"front\""));
    EXPECT_THAT(run(busctl_call + "Display SetDigit us 4294967295 1").err, HasSubstr("out of range"));
    EXPECT_EQ(ctl("sim lit"), "06 5b 4f 66");
    EXPECT_EQ(panel_status().at("layers").size(), 1);
}

TEST_F(Cli, AUsageErrorExitsWith2EvenWithoutADaemon) {
    EXPECT_THAT(ctl_error("txet 1", 2), HasSubstr("did you mean \"text\""));
    EXPECT_THAT(ctl_error("text", 2), HasSubstr("TEXT"));
    EXPECT_THAT(ctl_error("frame 1", 2), HasSubstr("too many"));
    EXPECT_THAT(ctl_error("text 1 --fro 5s", 2), HasSubstr("did you mean --for"));
    EXPECT_THAT(ctl_error("text 1 --for", 2), HasSubstr("DURATION"));
    EXPECT_THAT(ctl_error("text 1 --for soon", 2), HasSubstr("500ms"));
    EXPECT_THAT(ctl_error("set-digit one 1", 2), HasSubstr("whole number"));
    EXPECT_THAT(ctl_error("segments zz", 2), HasSubstr("hex"));
    EXPECT_THAT(ctl_error("text 1", 1), HasSubstr("systemctl start ch45xd"));
    for (const std::string argument : {"--bogus", "--config", "front.toml", "-x"}) {
        const CommandResult result = run("ch45xd --check " + argument);
        EXPECT_EQ(result.status, 2);
        EXPECT_THAT(result.err, AllOf(HasSubstr(argument), HasSubstr("--help")));
    }
    EXPECT_THAT(run("ch45xd -h").out, AllOf(HasSubstr("--simulate"), HasSubstr("ch455")));
}

TEST_F(Cli, HelpHasExamplesAndTheManualHasEveryVerb) {
    const std::string manual = read_file(source_path("docs/man/ch45xctl.1.scd"), 65536);
    const Strings verbs = split_words(ctl("--complete ''"));
    EXPECT_GE(verbs.size(), 24);
    for (const std::string& verb : verbs) {
        EXPECT_THAT(ctl(verb + " --help"), HasSubstr("Examples:\n  "));
        EXPECT_THAT(manual, HasSubstr("*" + verb + "*"));
    }
    EXPECT_THAT(ctl("--help"), AllOf(HasSubstr("\n\nShow something:\n  text "),
                                     HasSubstr("\n\nTest without hardware:\n  simulate ")));
    EXPECT_THAT(ctl("--version"), testing::MatchesRegex("ch45xctl [0-9.]+"));
}

TEST_F(Cli, WithoutAPanelFileStatusSaysHowToCreateOne) {
    start_daemon();
    EXPECT_THAT(ctl(""), HasSubstr("ch45xctl setup"));
    EXPECT_THAT(ctl_error("text 1", 1), HasSubstr("ch45xctl setup"));
}

TEST_F(Cli, PanelsShareLinesAndABrokenFileAffectsOnlyItsOwnPanel) {
    write("panels/front-door.toml", ch451);
    write("panels/back.TOML", chip_table("ch452", "din = 5\ndclk = 6\nload = 20\n"));
    write("panels/broken.toml", "[chip]\nmodel = \"ch999\"\n");
    write("panels/notes.txt", "");
    for (const char* backup_file : {"back.toml~", ".#back.toml", "back.toml.dpkg-old", "#back.toml#"}) {
        write(std::string("panels/") + backup_file, "rubbish");
    }
    start_daemon();
    EXPECT_THAT(ctl_error("text 1", 2), HasSubstr("back or front-door"));
    ctl("--panel front-door text 1");
    ctl("--panel back text 2");
    EXPECT_THAT(
        run("busctl get-property org.ch45x1 /org/ch45x1/panels/front_2ddoor org.ch45x1.Simulator Lit").out,
        HasSubstr("8 6 0"));
    EXPECT_THAT(ctl("status"),
                AllOf(HasSubstr("broken.toml:2"), HasSubstr("notes.txt: ignored"), Not(HasSubstr("dpkg"))));
    EXPECT_THAT(ctl_error("--panel broken text 1", 1), HasSubstr("broken.toml:2"));
    EXPECT_EQ(run("ch45xd --check --config panels").status, 1);
}

TEST_F(Cli, ASecondFileWithTheSameObjectPathIsRefused) {
    write("panels/a-b.toml", ch455);
    write("panels/a_2db.toml", ch451);
    start_daemon();
    EXPECT_THAT(ctl("status"), AllOf(HasSubstr("a-b: ok"), HasSubstr("a_2db.toml: another file")));
}

TEST_F(Cli, WithoutSimulateAnAbsentBusLeavesThePanelOffline) {
    start_daemon(chip_table("ch455", "i2c = \"" + path("no-bus") + "\"\n"), "");
    EXPECT_THAT(ctl_error("text 1", 1), AllOf(HasSubstr("front.toml:3"), HasSubstr("dtparam=i2c_arm=on")));
    EXPECT_THAT(ctl_error("sim press d0s0", 1), HasSubstr("--simulate"));
    EXPECT_EQ(ctl("frame"), "06 00 00 00");
}

TEST_F(Cli, LayersAreOrderedByPriorityAndExpire) {
    start_daemon(ch455);
    ctl("text 1");
    ctl("text 2 --layer alarm --priority 5");
    ctl("text 3 --priority 2");
    ctl("text 4 --for 1h");
    const json layers = panel_status().at("layers");
    ASSERT_EQ(layers.size(), 4);
    EXPECT_GT(layers.at(0).at("ms_left").get<std::int64_t>(), 3'000'000);
    EXPECT_EQ(layers.at(1).at("name"), "alarm");
    EXPECT_EQ(ctl("frame"), "66 00 00 00");
    ctl("text 5 --for 50ms");
    EXPECT_EQ(poll_ctl("frame", "66 00 00 00"), "66 00 00 00");
}

TEST_F(Cli, ClearingALayerShowsTheOneBelow) {
    start_daemon(ch455);
    ctl("text 1");
    ctl("text 2 --priority 3");
    const std::string layer = split_words(run(busctl_call + "Panel OpenLayer siub top 9 0 false").out).at(1);
    EXPECT_EQ(run("busctl call org.ch45x1 " + layer + " org.ch45x1.Display SetText s 3").status, 0);
    EXPECT_EQ(ctl("frame"), "4f 00 00 00");
    ctl("clear --layer top");
    EXPECT_EQ(ctl("frame"), "5b 00 00 00");
    ctl("clear --priority 3");
    EXPECT_EQ(ctl("frame"), "06 00 00 00");
}

TEST_F(Cli, TextFollowsAPipeAndATiedLayerEndsWithTheProcess) {
    start_daemon(ch455);
    ctl("text 1");
    const auto pipe = spawn("ch45xctl text - --tied");
    pipe->write_input("22\r\n");
    EXPECT_EQ(poll_ctl("frame", "5b 5b 00 00"), "5b 5b 00 00");
    pipe->write_input(repeated("x", 5000) + "\n3\n");
    EXPECT_EQ(poll_ctl("frame", "4f 00 00 00"), "4f 00 00 00");
    EXPECT_THAT(pipe->err(), HasSubstr("4096"));
    pipe->signal(SIGKILL);
    EXPECT_EQ(poll_ctl("frame", "06 00 00 00"), "06 00 00 00");
    EXPECT_EQ(run("printf '1\\r\\n77' | ch45xctl text -").status, 0);
    EXPECT_EQ(ctl("frame"), "07 07 00 00");
}

TEST_F(Cli, ControlCharactersAreEscapedInStatusAndJson) {
    start_daemon(ch455);
    ctl("text \"$(printf '\\033[2J\"\\n\\377x')\"");
    EXPECT_THAT(ctl("status"), AllOf(Not(HasSubstr("\x1b")), HasSubstr("\\u001b[2J\"\\u000a")));
    EXPECT_EQ(panel_status().at("layers").at(0).at("text"), "\x1b[2J\"\n\ufffdx");
}

TEST_F(Cli, TheClockFollowsANewTimeZone) {
    EXPECT_EQ(run("mkdir zone; ln -s /usr/share/zoneinfo/Etc/GMT-1 zone/localtime").status, 0);
    setenv("TZ", (":" + path("zone/localtime")).c_str(), 1);
    start_daemon(ch452);
    unsetenv("TZ");
    ctl("clock %z");
    EXPECT_EQ(ctl("frame").substr(3, 11), "3f 06 3f 3f");
    EXPECT_EQ(run("ln -sfn /usr/share/zoneinfo/Etc/GMT-2 zone/localtime").status, 0);
    EXPECT_TRUE(eventually([&] { return ctl("frame").substr(3, 11) == "3f 5b 3f 3f"; }));
}

TEST_F(Cli, ChangesOfTheFrameAreSignalled) {
    start_daemon(ch455);
    Peer peer;
    peer.subscribe("PropertiesChanged");
    for (const char* text : {"1", "2", "3"}) {
        peer.call({front_path, bus::display, "SetText", {text}});
    }
    EXPECT_TRUE(peer.process_until([&] { return peer.changed_properties["Frame"] == json{0x4f, 0, 0, 0}; }));
}

TEST_F(EndToEnd, BrightnessMovesByLevelsAndStatusSaysWhoseItIs) {
    start_daemon(ch455);
    ctl("brightness down");
    ctl("brightness DOWN");
    EXPECT_EQ(ctl("brightness"), "75");
    ctl("text 1 --brightness 25%");
    EXPECT_THAT(ctl("status"), HasSubstr("75%, and 25% for this content"));
    ctl("text 1 --brightness 0");
    EXPECT_THAT(ctl("status"), HasSubstr("has --brightness 0"));
    EXPECT_THAT(ctl_error("brightness sideways", 2), HasSubstr("up, down"));
}

}  // namespace
}  // namespace ch45x::test
