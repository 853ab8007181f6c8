// A panel that nobody looks after.

#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

class Alone : public EndToEnd {
protected:
    void reboot(int signal) {
        stop_daemon(signal);
        EXPECT_EQ(run("rm -f run/*").status, 0);
        start_daemon();
    }

    bool remembers(const std::string& part) {
        return run("grep '" + part + "' state/front.json").status == 0;
    }

    const std::string remembering = "remember = true\n" + ch455;
};

// From two hours ago until two from now, by the clock that the daemon has.
std::string night_of(unsigned brightness) {
    const auto in_hours = [](int hours) {
        const std::time_t time = std::time(nullptr) + std::time_t{hours} * 3600;
        std::tm local{};
        localtime_r(&time, &local);
        return fmt::format("{}:{:02}", local.tm_hour, local.tm_min);
    };
    return fmt::format("[night]\nfrom = {}\nto = {}\nbrightness = {}\n", in_hours(-2), in_hours(2),
                       brightness);
}

TEST_F(Alone, OffOutlastsWritesAReloadAndARestart) {
    start_daemon(ch455);
    ctl("off");
    ctl("text 1234 --blink");
    ctl("text 1234");
    reload_with(ch455 + "[display]\nstop_text = \"8\"\n");
    stop_daemon(SIGTERM);
    start_daemon();
    EXPECT_EQ(ctl("sim lit"), "00 00 00 00");
    EXPECT_EQ(ctl("frame"), "06 5b 4f 66");
    EXPECT_THAT((Strings{ctl("status"), run("ch45xctl doctor").out}),
                testing::Each(HasSubstr("run `ch45xctl on`")));
    const auto spy =
        spawn_listener("busctl monitor --json=short --match type=signal,member=PropertiesChanged");
    ctl("on");
    EXPECT_EQ(ctl("sim lit"), "06 5b 4f 66");
    EXPECT_THAT(spy->wait_for_lines(1), ElementsAre(HasSubstr(R"("On":{"type":"b","data":true})")));
}

TEST_F(Alone, NightDimsTheChipAndNotWhatWasAskedFor) {
    start_daemon(ch455 + night_of(25));
    EXPECT_THAT(ctl("sim counters"), HasSubstr("duty_16ths 4"));
    EXPECT_EQ(ctl("brightness"), "100");
    EXPECT_THAT(ctl("status"), HasSubstr("100%, and 25% for the night"));
    reload_with(ch455 + night_of(0));
    EXPECT_EQ(panel_status().at("dark_because"), json{"night"});
    EXPECT_THAT(ctl("doctor"), HasSubstr("dark on purpose: it is night"));
    reload_with(ch455);
    EXPECT_THAT(ctl("sim counters"), HasSubstr("duty_16ths 16"));
}

TEST_F(Alone, APanelGoesDarkAndTheSameContentDoesNotLightIt) {
    start_daemon(ch455 + "[display]\ndark_after_ms = 100\n");
    ctl("text 1");
    EXPECT_EQ(poll_ctl("sim lit", "00 00 00 00"), "00 00 00 00");
    ctl("text 1");
    EXPECT_THAT(ctl("status"), HasSubstr("dark_after_ms has passed"));
    reload_with(ch455 + "[display]\ndark_after_ms = 7200000\n");
    EXPECT_EQ(ctl("sim lit"), "06 00 00 00");
}

TEST_F(Alone, IdleContentFollowsItsFileAndIsNoLayer) {
    start_daemon(ch455 + "[idle]\ntext = \"12\"\nalign = \"right\"\n");
    EXPECT_EQ(ctl("sim lit"), "00 00 06 5b");
    ctl("text 8 --layer idle");
    EXPECT_THAT(ctl("status"), HasSubstr("text \"12\", hidden"));
    ctl("clear --layer idle");
    EXPECT_THAT(panel_status().at("layers"), IsEmpty());
    reload_with(ch455 + "[display]\ndigits = [0, 1, 2]\n[idle]\ntext = \"12\"\nalign = \"right\"\n");
    EXPECT_EQ(ctl("frame"), "00 06 5b");
    reload_with(ch455);
    EXPECT_EQ(ctl("frame"), "00 00 00 00");
}

TEST_F(Alone, LayersThatTakeTurnsAreNoProblem) {
    start_daemon(ch455);
    ctl("text 1 --layer a --turn 1h");
    ctl("text 2 --layer b --turn 1h");
    EXPECT_THAT(ctl("doctor"), AllOf(HasSubstr("\"1\"; priority 1"), HasSubstr(", waiting")));
    EXPECT_EQ(ctl("frame"), "06 00 00 00");
}

TEST_F(Alone, SettingsOutlastAPowerCutAndContentDoesNot) {
    start_daemon(remembering);
    ctl("text 1");
    ctl("off");
    EXPECT_TRUE(eventually([&] { return remembers("\"on\":false"); }));
    // The next write is a minute away. The saved state, which is not, shows that it would have come by now.
    ctl("brightness 30");
    EXPECT_TRUE(eventually([&] { return run("grep '\"brightness\":30' run/front.json").status == 0; }));
    EXPECT_TRUE(remembers("\"brightness\":100"));
    write("state/front.json.tmp", R"({"version": 1, "bri)");
    reboot(SIGKILL);
    EXPECT_EQ(panel_status().at("on"), false);
    EXPECT_EQ(ctl("frame"), "00 00 00 00");

    ctl("brightness 40");
    reboot(SIGTERM);
    EXPECT_EQ(ctl("brightness"), "40");
    EXPECT_EQ(run("ls state").out, "front.json");
}

TEST_F(Alone, WhatIsRememberedGivesWayToTheFile) {
    start_daemon(remembering);
    ctl("brightness 30");
    write("panels/front.toml", remembering + "[display]\nbrightness = 60\n");
    reboot(SIGTERM);
    EXPECT_EQ(ctl("brightness"), "60");
    reload_with(ch455);
    ctl("off");
    reboot(SIGTERM);
    EXPECT_EQ(panel_status().at("on"), true);
    EXPECT_EQ(run("ls state").out, "");
}

TEST_F(Alone, ADiskThatCannotBeWrittenGivesOneWarning) {
    write("state", "not a folder");
    start_daemon(remembering);
    ctl("brightness 30");
    EXPECT_TRUE(eventually([&] { return ctl("status").find("not remembered") != std::string::npos; }));
    ctl("brightness 40");
    ctl("text 1");
    EXPECT_EQ(stop_daemon(SIGTERM), 0);
    EXPECT_THAT(split(daemon->err(), '\n'), testing::Contains(HasSubstr("cannot write it")).Times(1));
}

TEST_F(Alone, DamagedSettingsAreSetAside) {
    EXPECT_EQ(run("mkdir state; : >state/front.json").status, 0);
    start_daemon(remembering);
    EXPECT_THAT(daemon->err(), HasSubstr("set aside"));
    EXPECT_EQ(ctl("brightness"), "100");
}

}  // namespace
}  // namespace ch45x::test
