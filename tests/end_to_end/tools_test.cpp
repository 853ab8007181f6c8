#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

class Wizard : public EndToEnd {
protected:
    static void answer(const Process& wizard, const std::string& question, const std::string& text) {
        ASSERT_TRUE(eventually([&] { return wizard.out().find(question) != std::string::npos; }))
            << wizard.out() << wizard.err();
        wizard.write_input(text);
    }

    void press_when_asked(const Process& wizard, const std::string& label, const std::string& key) {
        answer(wizard, "Press " + label, "");
        const std::string call = "busctl call org.ch45x1 " +
                                 run("busctl tree --list org.ch45x1 | grep trials/").out +
                                 " org.ch45x1.Simulator ";
        // The release may fail, because after the last key the wizard can already have started its next
        // trial.
        EXPECT_EQ(run(call + "Press s " + key + " && (" + call + "Release || true)").status, 0);
    }
};

TEST_F(Wizard, CreatesAPanelWithKeysFromScratch) {
    start_daemon();
    const auto wizard = spawn("ch45xctl setup");
    wizard->write_input("ch445\nCH455\n\n\n17\n8.8.8.8.\ny\n4x3\n");
    const Strings labels = split_words("1 2 3 4 5 6 7 8 9 * 0 #");
    for (std::size_t i = 0; i < labels.size(); ++i) {
        press_when_asked(*wizard, labels[i], fmt::format("d{}s{}", i % 3, i / 3));
    }
    answer(*wizard, "Save this", "\n\n");
    EXPECT_EQ(wizard->wait(), 0) << wizard->err();
    EXPECT_THAT(wizard->out(),
                AllOf(HasSubstr("did you mean"), HasSubstr("GPIO17"), HasSubstr("should show 1.2.3.4.")));
    EXPECT_THAT(read("panels/front.toml"), AllOf(HasSubstr("model = \"ch455\"\ni2c = 1\ninterrupt = 17\n"),
                                                 HasSubstr("ok = [2, 3]"), Not(HasSubstr("[display]"))));
    EXPECT_EQ(ctl("sim lit"), "06 db 4f 66");
}

TEST_F(Wizard, TakesTheWiringFromFlagsAndAsksBeforeItOverwrites) {
    start_daemon(ch455);
    const std::string flags = " | ch45xctl setup --model ch451 --din 5 --dclk 6 --load 13";
    EXPECT_EQ(run("echo" + flags).status, 1);
    EXPECT_EQ(read("panels/front.toml"), ch455);
    EXPECT_EQ(run("printf 'y\\n8888\\ny\\nn\\ny\\n'" + flags).status, 0);
    EXPECT_EQ(read("panels/front.toml.bak"), ch455);
    EXPECT_THAT(ctl("status"), HasSubstr("ch451"));
    EXPECT_EQ(ctl("frame"), "06 5b 4f 66");
    const CommandResult refused = run("ch45xctl setup --force --model ch451 --i2c 1");
    EXPECT_THAT(refused.out, HasSubstr("   4  i2c = 1"));
    EXPECT_THAT(refused.err, HasSubstr("the new file:4: a CH451 has no two-wire interface"));
}

TEST_F(Wizard, AcceptsInformalAnswersConfirmsThemAndSupportsUndo) {
    start_daemon();
    const auto wizard = spawn("ch45xctl setup");
    wizard->write_input(
        "undo\nCH452A\nback\nCH455H\non two GPIO lines\n3\npin 16\nGPIO 23\n23\n24\nno\n"
        "8888\nundo\n8888 with dots\nYes.\n3 x 4\nskip\nd0s0\nd0s0\nundo\nd1s1\n");
    answer(*wizard, "Press 3", "");
    ASSERT_TRUE(eventually([&] { return wizard->out().find("Press 3") != wizard->out().rfind("Press 3"); }));
    wizard->write_input("done\n\n");
    EXPECT_EQ(wizard->wait(), 0) << wizard->out() << wizard->err();
    const std::string transcript = join(split_words(wizard->out()), " ");
    for (const char* part :
         {"no answer to undo", "Removed your last answer: \"CH452A\"", "Understood: ch455 ",
          "GPIO3 is in use by i2c-1", "pin 11 is line 17", "GPIO23 is in use by this chip's SCL",
          "Understood: 8.8.8.8. (4 digits, 4 points", "That key is already named 2"}) {
        EXPECT_THAT(transcript, HasSubstr(part));
    }
    EXPECT_THAT(transcript, HasSubstr("not pin 17): GPIO4 "));
    EXPECT_THAT(read("panels/front.toml"),
                AllOf(HasSubstr("model = \"ch455\"\nscl = 23\nsda = 24\n\n[keys.map]"),
                      testing::EndsWith("SEG]\n2 = [1, 1]\n")));
}

TEST_F(Wizard, MapsTheScrambledModuleOfTheDemoAndSetsARate) {
    start_daemon();
    // The answers describe the demo's module, which has a colon in place of the last decimal point.
    const CommandResult result = run(
        "printf '%s\\n' 8.8.:8.8 no 'a, d and e' 'a, b and g' 'b d f' '2 and 3' '0 and 2' yes "
        "'point 1 and the colon' 'point 0 and point 1' none '' | ch45xctl setup --scrambled --model ch455 "
        "--scl 23 --sda 24 --rate-hz 20000");
    EXPECT_EQ(result.status, 0) << result.out << result.err;
    EXPECT_THAT(read("panels/front.toml"),
                AllOf(HasSubstr("rate_hz = 20000\n"), HasSubstr("digits = [2, 0, 3, 1]"),
                      HasSubstr("\"cegafdb.\""), HasSubstr("at = [1, 7]")));
}

TEST_F(Wizard, SkipsTheKeyQuestionsForAChipWithoutKeys) {
    start_daemon();
    const CommandResult result = run("printf '%s\\n' FD6551 '' '' '5 digits' y '' | ch45xctl setup");
    EXPECT_EQ(result.status, 0) << result.out << result.err;
    EXPECT_THAT(result.out, Not(HasSubstr("interrupt")));
    EXPECT_EQ(ctl("sim lit"), "06 5b 4f 66 6d");
}

TEST_F(Wizard, EndsByOfferingTheIdleClock) {
    start_daemon();
    const CommandResult result = run(
        "printf '%s\\n' 8888 y n '' perhaps yes | ch45xctl setup --model ch451 --din 5 --dclk 6 --load 13");
    EXPECT_EQ(result.status, 0) << result.out << result.err;
    EXPECT_THAT(ctl("status"), HasSubstr("clock \"%H%M\", showing"));
    EXPECT_EQ(run("ls panels").out, "front.toml");
}

TEST_F(Wizard, TheFinalCheckGoesThroughThePointsWhileItWaits) {
    start_daemon();
    const auto wizard = spawn("ch45xctl setup --model ch455 --i2c 1");
    wizard->write_input("8.8.8.8.\nyes please\nno buttons\n");
    answer(*wizard, "Save this", "");
    const std::string read_lit = "busctl get-property org.ch45x1 " +
                                 run("busctl tree --list org.ch45x1 | grep trials/").out +
                                 " org.ch45x1.Simulator Lit";
    // These are "1." and "2." alone.
    for (const char* lit : {"ay 4 134 0 0 0", "ay 4 0 219 0 0"}) {
        EXPECT_TRUE(eventually([&] { return run(read_lit).out == lit; })) << lit;
    }
    wizard->write_input("nope, garbage\n");
    EXPECT_EQ(wizard->wait(), 1);
    EXPECT_EQ(run("ls panels").out, "");
}

// The answers describe a box with its digits on DIG0 to DIG3, and the colon and two icons on SEG0 to SEG2 of
// DIG4.
const std::string set_up_a_box =
    "printf '%s\\n' '88:88 lan usb' y y all colon lan n y y y | ch45xctl setup --model fd6551 --scl 23 --sda "
    "24";

TEST_F(Wizard, GivesATvBoxBootThenTheClockAndTheIconService) {
    start_daemon();
    add_command("systemctl", "echo \"$@\" >>called");
    const CommandResult result = run(set_up_a_box);
    EXPECT_EQ(result.status, 0) << result.out << result.err;
    EXPECT_THAT(
        join(split_words(result.out), " "),
        AllOf(HasSubstr("lan, wifi, usb, sd or hdmi"), HasSubstr("should show 12:34 with lan and usb lit")));
    EXPECT_EQ(read("called"), "enable --now ch45x-icons.service\n");
    stop_daemon(SIGTERM);
    EXPECT_EQ(run("rm -f run/front.json").status, 0);
    start_daemon();
    EXPECT_EQ(ctl("frame"), "7c 5c 5c 78");
    EXPECT_TRUE(eventually([&] { return panel_status().at("idle").at("state") == "showing"; }));
}

TEST_F(Wizard, KeepsTheFileIfTheIconServiceCannotBeEnabled) {
    start_daemon();
    add_command("systemctl", "echo 'Unit not found.' >&2; exit 1");
    const CommandResult result = run(set_up_a_box);
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.err, AllOf(HasSubstr("Unit not found."), HasSubstr("sudo systemctl enable --now")));
    EXPECT_THAT(read("panels/front.toml"), HasSubstr("lan = [4, 1]"));
}

TEST_F(Wizard, CtrlCChangesNothing) {
    start_daemon(ch455);
    ctl("text 77");
    const auto wizard = spawn("ch45xctl setup --force --model ch455 --i2c 1");
    answer(*wizard, "Type what you see", "");
    EXPECT_THAT(panel_status().at("problem").get<std::string>(), HasSubstr("setup"));
    wizard->signal(SIGINT);
    EXPECT_EQ(poll_ctl("sim lit", "07 07 00 00"), "07 07 00 00");
    EXPECT_EQ(run("ls panels").out, "front.toml");
    EXPECT_EQ(read("panels/front.toml"), ch455);
}

class Doctor : public EndToEnd {
protected:
    std::string first_fix(const std::string& options = "") {
        const CommandResult result = run("ch45xctl doctor " + options +
                                         " >report; status=$?; grep '^Fix this first' report; exit $status");
        EXPECT_EQ(result.status, result.out.empty() ? 0 : 1);
        return result.out;
    }
};

TEST_F(Doctor, ReportsTheLowestLevelFaultFirst) {
    start_daemon("refresh_ms = 50\n" + ch455);
    EXPECT_EQ(first_fix(), "");
    ctl("text 1");
    ctl("text 2 --layer alarm");
    EXPECT_THAT(first_fix(), HasSubstr("ch45xctl clear --layer alarm"));
    ctl("brightness 0");
    EXPECT_THAT(first_fix(), HasSubstr("brightness is 0"));
    ctl("sim interrupt stuck");
    EXPECT_TRUE(eventually([&] { return first_fix().find("never clears") != std::string::npos; }));
    ctl("sim power off");
    EXPECT_TRUE(eventually([&] { return first_fix().find("supply") != std::string::npos; }));
}

TEST_F(Doctor, SaysThatNothingIsWrongOnlyWhenItHasVerifiedEverything) {
    start_daemon(ch455);
    EXPECT_THAT(ctl("doctor"), AllOf(HasSubstr("\nVerified: front: the ch455"),
                                     HasSubstr("\nNot verified: front: that the interrupt line"),
                                     Not(HasSubstr("Nothing wrong"))));
    ctl("sim press d0s0");
    EXPECT_THAT(first_fix(), HasSubstr("d0s0"));
    ctl("sim release");
    EXPECT_TRUE(
        eventually([&] { return run("ch45xctl doctor").out.find("Nothing wrong") != std::string::npos; }));
}

TEST_F(Doctor, PrintsEachProblemOnce) {
    write("panels/broken.toml", "[chip]\nmodel = \"ch999\"\n");
    start_daemon(ch452 + chip_table("ch452", i2c + "addr = \"low\"\n"));
    ctl("sim device gone");
    const std::string report =
        run("ch45xctl doctor >report; grep -c ch999 report; grep -c dtparam report; grep same report").out;
    EXPECT_EQ(report, "1\n1\nThen: front: panels/front.toml:7: the same problem");
}

TEST_F(Doctor, WarnsAboutTheWatchdogAndSoDoesTheCheck) {
    write("panels/front.toml", ch451 + "watchdog = true\n");
    const CommandResult check = run("ch45xd --check --config panels");
    EXPECT_EQ(check.status, 0);
    EXPECT_THAT(check.err, AllOf(HasSubstr("front.toml:1: watchdog"), HasSubstr("until its power is cut")));
    write("off.toml", ch451);
    EXPECT_EQ(run("ch45xd --check --config off.toml").err, "");

    const std::string count_warnings =
        "ch45xctl doctor --config panels | grep 'until its power is cut' | cut -d: -f1";
    write("panels/front.toml", chip_table("ch452", "i2c = \"" + path("no-bus") + "\"\nwatchdog = true\n"));
    EXPECT_EQ(run(count_warnings).out, "Not verified");
    start_daemon();
    EXPECT_EQ(run(count_warnings).out, "Not verified");
}

TEST_F(Doctor, WorksWithoutTheDaemon) {
    EXPECT_THAT(first_fix("--config panels"), HasSubstr("systemctl enable --now ch45xd"));
    write("panels/front.toml", chip_table("ch455", "i2c = \"" + path("no-bus") + "\"\n"));
    EXPECT_THAT(first_fix("--config panels"), HasSubstr("dtparam=i2c_arm=on"));
}

TEST_F(Doctor, TheSelfTestCoversTheModelsFeaturesAndRestoresTheContent) {
    start_daemon(chip_table("ch452", two_lines));
    ctl("text 1");
    const CommandResult result = run("(echo n; yes s | head -18; yes n) | ch45xctl doctor --self-test");
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.out, AllOf(HasSubstr("acknowledges: yes"), HasSubstr("digits: FAILED"),
                                  HasSubstr("bar graph: skipped"), HasSubstr("read-back: digit 1 reads 5b\n"),
                                  HasSubstr("a pause of 300 us is not"), Not(HasSubstr("7-segment"))));
    EXPECT_EQ(poll_ctl("sim lit", "06 00 00 00 00 00 00 00"), "06 00 00 00 00 00 00 00");
}

using Watch = EndToEnd;

TEST_F(Watch, DrawsSevenSegmentDigits) {
    start_daemon(ch455 + "[display]\ndigits = [1, 0]\n");
    ctl("text 4.2");
    EXPECT_EQ(run("ch45xctl watch | sed 's/ *$//'").out, R"(          ----
|    |        |
|    |        |
 ----     ----
     |   |
     |   |
      o   ----
)");
}

TEST_F(Watch, DrawsABarAsARow) {
    start_daemon(ch455 + "[display]\nbar_length = 10\n");
    ctl("bar 30");
    EXPECT_EQ(ctl("watch"), "O O O . . . . . . . \n");
}

TEST_F(Watch, PressesKeysFromTheKeyboardAndRestoresTheTerminal) {
    start_daemon(ch455 + "[keys]\nhold_ms = 0\n" + keypad_map);
    const auto monitor = spawn_listener("ch45xctl monitor --action press");
    const auto terminal = spawn("script -qec 'stty -g >before; ch45xctl watch; stty -g >after' /dev/null");
    ASSERT_TRUE(eventually([&] { return terminal->out().find("[q] quit") != std::string::npos; }));
    terminal->write_input("4\r");
    EXPECT_THAT(monitor->wait_for_lines(2), ElementsAre("4 press", "ok press"));
    terminal->write_input("q");
    EXPECT_EQ(terminal->wait(), 0);
    EXPECT_THAT(terminal->out(), testing::EndsWith("\x1b[?25h\x1b[?1049l"));
    EXPECT_EQ(read("after"), read("before"));
}

using Completion = EndToEnd;

TEST_F(Completion, CompletesVerbsFlagsAndTheNamesOfPanelsLedsAndKeys) {
    start_daemon(ch455 + "[display.leds]\nbell = [0, 7]\n[display.fields]\nleft = [0]\n" + keypad_map);
    const auto complete = [&](const std::string& line) {
        return run("bash -c '. " + source_path("client/completion/ch45xctl.bash") +
                   "; COMP_WORDS=(ch45xctl " + line +
                   "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _ch45xctl ch45xctl; echo \"${COMPREPLY[*]}\"'")
            .out;
    };
    EXPECT_EQ(complete("br"), "brightness");
    EXPECT_EQ(complete("number --ze"), "--zero-pad");
    EXPECT_EQ(complete("--panel \"\""), "front");
    EXPECT_EQ(complete("--panel front led \"\""), "bell point1 point2 point3");
    EXPECT_EQ(complete("sim power \"\""), "on off");
    EXPECT_EQ(complete("text --align = r"), "right");
    EXPECT_EQ(complete("text --field \"\""), "left");
    EXPECT_EQ(complete("clock --zone Asia/Tok"), "Asia/Tokyo");
    EXPECT_EQ(complete("text \"\""), "");
    EXPECT_EQ(complete("sim tap ca"), "cancel");
    EXPECT_EQ(complete("read-key b"), "back");
}

TEST_F(Completion, CompletionAndHelpListTheModelsWithoutTheDaemon) {
    EXPECT_THAT(split_words(ctl("--complete setup --model ''")),
                testing::IsSupersetOf({"ch451", "ch455g", "tm1650"}));
    EXPECT_THAT(ctl("setup --help"), HasSubstr("ch451, ch452"));
    EXPECT_THAT(run("ch45xd --models").out,
                AllOf(HasSubstr("ch451: four\n"), HasSubstr("ch452: i2c, gpio, four\n")));
}

}  // namespace
}  // namespace ch45x::test
