#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

using Log = EndToEnd;

const std::string level_property =
    "org.ch45x1 /org/freedesktop/LogControl1 org.freedesktop.LogControl1 LogLevel";

TEST_F(Log, DebugShowsCallsAndChangesButNoGrabbedKey) {
    start_daemon(ch455 + "[keys]\nhold_ms = 0\n[keys.map]\nhush = [0, 0]\nloud = [1, 0]\nok = [2, 0]\n");
    ctl("brightness 40");
    EXPECT_THAT(daemon->err(), Not(HasSubstr("debug")));
    EXPECT_THAT(run("busctl set-property " + level_property + " s chatty").err, HasSubstr("emerg"));
    EXPECT_EQ(run("busctl set-property " + level_property + " s debug").status, 0);
    EXPECT_EQ(run("busctl get-property " + level_property).out, "s \"debug\"");

    ctl("brightness 50");
    ctl("sim tap loud");
    const auto prompt = spawn_listener("ch45xctl prompt");
    ctl("sim tap hush");
    ctl("sim blip hush");
    ctl("sim tap ok");
    EXPECT_EQ(prompt->wait(), 0);
    EXPECT_THAT(daemon->err(),
                AllOf(HasSubstr("calls SetBrightness on " + front_path), HasSubstr("the brightness is 50"),
                      HasSubstr("key loud press"), HasSubstr("grabbed by :"), HasSubstr("keypad is free"),
                      Not(HasSubstr("hush")), Not(HasSubstr("key ok")), Not(HasSubstr("d0s0"))));
}

TEST_F(Log, EachSyslogLevelReadsBack) {
    start_daemon(ch455);
    for (const std::string name : {"emerg", "alert", "crit", "err", "warning", "notice", "info", "debug"}) {
        EXPECT_EQ(run(fmt::format("busctl set-property {} s {}", level_property, name)).err, "");
        EXPECT_EQ(run("busctl get-property " + level_property).out, "s \"" + name + "\"");
    }
}

TEST_F(Log, TheWarningLevelHidesInfoLinesButNotWarnings) {
    start_daemon(ch455);
    ctl("reload");
    EXPECT_EQ(count_in_log("info: running front"), 2);

    EXPECT_EQ(run("busctl set-property " + level_property + " s warning").err, "");
    ctl("reload");
    EXPECT_EQ(count_in_log("info: running front"), 2);
    write("panels/front.toml", "remember = true\n" + ch455);
    write("state", "not a directory");
    ctl("reload");
    ctl("brightness 30");
    EXPECT_TRUE(eventually([&] { return count_in_log("ch45xd: warning: ") > 0; })) << daemon->err();
}

TEST_F(Log, AFailedReloadBySignalLogsOneLine) {
    start_daemon(ch455);
    write("panels/front.toml", ch455 + "[display]\nbrigthness = 5\n");
    daemon->signal(SIGHUP);
    EXPECT_TRUE(eventually([&] { return daemon->err().find("brigthness") != std::string::npos; }));
    ctl("frame");
    EXPECT_THAT(split(daemon->err(), '\n'),
                ElementsAre(HasSubstr("running front"), HasSubstr("not reloaded")));
}

}  // namespace
}  // namespace ch45x::test
