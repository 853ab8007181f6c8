// Features for a panel that runs unattended: off, night, idle content and remembered settings.

#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

class Unattended : public EndToEnd {
protected:
    void reboot(int signal) {
        stop_daemon(signal);
        EXPECT_EQ(run("rm -f run/*").status, 0);
        start_daemon();
    }

    bool state_file_contains(const std::string& text) {
        return run("grep '" + text + "' state/front.json").status == 0;
    }

    const std::string remembering_panel = "remember = true\n" + ch455;
};

// Returns a [night] table that lasts from two hours ago until two hours from now, in local time.
std::string current_night(unsigned brightness) {
    const auto hours_from_now = [](int hours) {
        const std::time_t time = std::time(nullptr) + std::time_t{hours} * 3600;
        std::tm local{};
        localtime_r(&time, &local);
        return fmt::format("{}:{:02}", local.tm_hour, local.tm_min);
    };
    return fmt::format("[night]\nfrom = {}\nto = {}\nbrightness = {}\n", hours_from_now(-2),
                       hours_from_now(2), brightness);
}

TEST_F(Unattended, OffSurvivesWritesAReloadAndARestart) {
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
    const auto bus_monitor =
        spawn_listener("busctl monitor --json=short --match type=signal,member=PropertiesChanged");
    ctl("on");
    EXPECT_EQ(ctl("sim lit"), "06 5b 4f 66");
    EXPECT_THAT(bus_monitor->wait_for_lines(1), ElementsAre(HasSubstr(R"("On":{"type":"b","data":true})")));
}

TEST_F(Unattended, NightDimsTheChipButKeepsTheBrightnessSetting) {
    start_daemon(ch455 + current_night(25));
    EXPECT_THAT(ctl("sim counters"), HasSubstr("duty_16ths 4"));
    EXPECT_EQ(ctl("brightness"), "100");
    EXPECT_THAT(ctl("status"), HasSubstr("100%, and 25% for the night"));
    reload_with(ch455 + current_night(0));
    EXPECT_EQ(panel_status().at("dark_because"), json{"night"});
    EXPECT_THAT(ctl("doctor"), HasSubstr("dark on purpose: it is night"));
    reload_with(ch455);
    EXPECT_THAT(ctl("sim counters"), HasSubstr("duty_16ths 16"));
}

TEST_F(Unattended, RewritingTheSameContentDoesNotRelightADarkPanel) {
    start_daemon(ch455 + "[display]\ndark_after_ms = 100\n");
    ctl("text 1");
    EXPECT_EQ(poll_ctl("sim lit", "00 00 00 00"), "00 00 00 00");
    ctl("text 1");
    EXPECT_THAT(ctl("status"), HasSubstr("dark_after_ms has passed"));
    reload_with(ch455 + "[display]\ndark_after_ms = 7200000\n");
    EXPECT_EQ(ctl("sim lit"), "06 00 00 00");
}

TEST_F(Unattended, IdleContentFollowsThePanelFileAndIsNotALayer) {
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

TEST_F(Unattended, DoctorAcceptsLayersThatTakeTurns) {
    start_daemon(ch455);
    ctl("text 1 --layer a --turn 1h");
    ctl("text 2 --layer b --turn 1h");
    EXPECT_THAT(ctl("doctor"), AllOf(HasSubstr("\"1\"; priority 1"), HasSubstr(", waiting")));
    EXPECT_EQ(ctl("frame"), "06 00 00 00");
}

TEST_F(Unattended, SettingsSurviveAPowerCutButContentDoesNot) {
    start_daemon(remembering_panel);
    ctl("text 1");
    ctl("off");
    EXPECT_TRUE(eventually([&] { return state_file_contains("\"on\":false"); }));
    // The settings file is written at most once a minute. The state in run/ has no such delay, so once it has
    // changed, an early write of the settings would have happened too.
    ctl("brightness 30");
    EXPECT_TRUE(eventually([&] { return run("grep '\"brightness\":30' run/front.json").status == 0; }));
    EXPECT_TRUE(state_file_contains("\"brightness\":100"));
    write("state/front.json.tmp", R"({"version": 1, "bri)");
    reboot(SIGKILL);
    EXPECT_EQ(panel_status().at("on"), false);
    EXPECT_EQ(ctl("frame"), "00 00 00 00");

    ctl("brightness 40");
    reboot(SIGTERM);
    EXPECT_EQ(ctl("brightness"), "40");
    EXPECT_EQ(run("ls state").out, "front.json");
}

TEST_F(Unattended, AChangedPanelFileOverridesRememberedSettings) {
    start_daemon(remembering_panel);
    ctl("brightness 30");
    write("panels/front.toml", remembering_panel + "[display]\nbrightness = 60\n");
    reboot(SIGTERM);
    EXPECT_EQ(ctl("brightness"), "60");
    reload_with(ch455);
    ctl("off");
    reboot(SIGTERM);
    EXPECT_EQ(panel_status().at("on"), true);
    EXPECT_EQ(run("ls state").out, "");
}

TEST_F(Unattended, AnUnwritableStateDirectoryLogsOneWarning) {
    write("state", "not a folder");
    start_daemon(remembering_panel);
    ctl("brightness 30");
    EXPECT_TRUE(
        eventually([&] { return ctl("status").find("settings cannot be saved") != std::string::npos; }));
    ctl("brightness 40");
    ctl("text 1");
    EXPECT_EQ(stop_daemon(SIGTERM), 0);
    EXPECT_THAT(split(daemon->err(), '\n'), testing::Contains(HasSubstr("cannot write it")).Times(1));
}

TEST_F(Unattended, DamagedSettingsAreSetAside) {
    EXPECT_EQ(run("mkdir state; : >state/front.json").status, 0);
    start_daemon(remembering_panel);
    EXPECT_THAT(daemon->err(), HasSubstr("was renamed to"));
    EXPECT_EQ(ctl("brightness"), "100");
}

}  // namespace
}  // namespace ch45x::test
