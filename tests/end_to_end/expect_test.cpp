#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

class Expect : public EndToEnd {
protected:
    void start_example(const std::string& name) {
        start_daemon(read_file(source_path("config/" + name), 65536));
    }

    void expect_match(const std::string& command, const std::string& arguments) const {
        ctl(command);
        const CommandResult result = run("ch45xctl expect --timeout 1ms " + arguments);
        EXPECT_EQ(result.status, 0) << command << ": " << result.err;
    }

    [[nodiscard]] std::string mismatch(const std::string& arguments) const {
        return ctl_error("expect --timeout 1ms " + arguments, 124);
    }
};

TEST_F(Expect, MatchesAnyContentThatReadsAsTheText) {
    start_example("door.toml");
    for (const auto& [command, text] : std::vector<std::pair<std::string, std::string>>{
             {"text HI", "HI"},
             {"text HI --align center", "HI"},
             {"text ' HI'", "HI"},
             {"text HI --align right", "' HI '"},
             {"text 'A b'", "A b"},
             {"text CAFÉ", "CAFE"},
             {"text 50", "SO"},
             {"text 9:05 --blink", "9:05"},
             {"number 21.456 --decimals 1 --unit °C", "21.5°C"},
             {"number -7", "-7"},
             {"number nan", "------"},
             {"countdown 0", "0:00:00"},
             {"text Too long for six digits", "Too long for six digits"},
             {"segments 00 76 79 38 73", "HELP"},
             {"set-digit 0 7", "7HELP"},
             {"clear", "''"}}) {
        expect_match(command, text);
    }
}

TEST_F(Expect, RejectsPartsAndNearMissesAndSaysWhatIsShown) {
    start_example("door.toml");
    EXPECT_THAT(mismatch("1"), HasSubstr("the panel is blank"));
    ctl("number 21.456 --decimals 2");
    for (const char* text : {"21.456", "21.4", "1.46", "2146", "-21.46", "''"}) {
        EXPECT_THAT(mismatch(text), HasSubstr("shows \"21.46\"")) << text;
    }
    ctl("text Err --for 1m");
    EXPECT_THAT(mismatch("21.46"), HasSubstr("shows \"Err\""));
    ctl("clear --all");
    ctl("segments 06 5b cf 09");
    ctl("led colon on");
    EXPECT_THAT(mismatch("123."), HasSubstr("shows \"12:3.?\""));
}

TEST_F(Expect, APanelThatIsDarkOrOfflineShowsNothing) {
    start_daemon(ch455);
    ctl("text 1234");
    ctl("off");
    EXPECT_THAT(mismatch("1234"), HasSubstr("is dark (off)"));
    expect_match("on", "1234");
    ctl("chip digit 0 7f");
    EXPECT_THAT(mismatch("1234"), HasSubstr("shows \"8234\""));
    expect_match("chip resume", "1234");
    ctl("sim device gone");
    EXPECT_EQ(run("ch45xctl text 5678").status, 1);
    EXPECT_THAT(mismatch("5678"), HasSubstr("is offline"));
    ctl("sim device ok");
    ctl("expect 5678 --timeout 30s");
}

TEST_F(Expect, MatchesAFieldOnlyIfItHasItsOwnContentOrIsNamed) {
    start_example("meter.toml");
    expect_match("text 12345678", "5678 --field right");
    EXPECT_THAT(mismatch("5678"), HasSubstr("shows \"12345678\""));
    expect_match("number 9 --field right", "9");
    ctl("expect '1234   9'");
    EXPECT_THAT(mismatch("9 --field left"), HasSubstr("the field \"left\" shows \"1234\""));
    EXPECT_THAT(ctl_error("expect 9 --field rihgt", 1), HasSubstr("did you mean \"right\""));
    EXPECT_THAT(ctl_error("expect " + repeated("x", 4097), 1), HasSubstr("4096"));
}

TEST_F(Expect, ReadsADotMatrix) {
    start_example("matrix.toml");
    expect_match("text Hi --align right", "Hi");
    EXPECT_THAT(mismatch("HI"), HasSubstr("shows \"Hi\""));
    expect_match("text Welcome to our shop", "Welcome to our shop");
    expect_match("number 1.5", "1.5");
    expect_match("clear", "''");
    expect_match("set-digit 0 7", "7");
    ctl("bar 50");
    EXPECT_THAT(mismatch("''"), HasSubstr("shows no text"));
}

TEST_F(Expect, WaitsForTheTextAcrossARestart) {
    start_daemon(ch455);
    const auto waiting = spawn("ch45xctl expect 1234 --timeout 1m");
    stop_daemon(SIGKILL);
    start_daemon();
    EXPECT_TRUE(waiting->running());
    ctl("text 1234");
    EXPECT_EQ(waiting->wait(), 0) << waiting->err();
    stop_daemon(SIGTERM);
    EXPECT_THAT(ctl_error("expect 1234 --timeout 50ms", 1), HasSubstr("not running"));
}

}  // namespace
}  // namespace ch45x::test
