#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

using Lifetime = EndToEnd;

TEST_F(Lifetime, TheBaseLayerAndBrightnessAreRestoredAfterAKill) {
    start_daemon(ch455 + "[display]\nstart_text = \"boot\"\n");
    EXPECT_EQ(ctl("sim lit"), "7c 5c 5c 78");
    ctl("text 1234");
    ctl("brightness 50");
    EXPECT_TRUE(eventually([&] { return run("grep '\"brightness\":50' run/front.json").status == 0; }));
    stop_daemon(SIGKILL);
    start_daemon();
    EXPECT_EQ(ctl("sim lit"), "06 5b 4f 66");
    EXPECT_EQ(ctl("brightness"), "50");
}

TEST_F(Lifetime, APipeGoesOnIfItsLayerIsRefusedAfterARestart) {
    start_daemon(ch455);
    const auto pipe = spawn("ch45xctl text - --layer pipe");
    // When the second line shows, the pipe has finished the extra calls that follow its first write.
    pipe->write_input("8\n1\n");
    ASSERT_TRUE(eventually_shows("06 00 00 00"));
    pipe->signal(SIGSTOP);
    stop_daemon(SIGTERM);
    start_daemon();
    Peer other;
    for (int i = 0; i < 128; ++i) {
        other.call({front_path, bus::panel, "UseLayer", {"", 0U, true}});
    }
    pipe->signal(SIGCONT);
    ASSERT_TRUE(eventually([&] { return pipe->err().find("128 layers") != std::string::npos; }));
    other.disconnect();
    pipe->write_input("7\n");
    EXPECT_TRUE(eventually_shows("07 00 00 00"));
}

TEST_F(Lifetime, AUserDaemonCreatesItsRuntimeDirectoryAtStartup) {
    write("panels/front.toml", ch455);
    daemon =
        spawn("env -u RUNTIME_DIRECTORY XDG_RUNTIME_DIR=$PWD/run ch45xd --user --simulate --config panels");
    EXPECT_EQ(poll_ctl("frame", "00 00 00 00"), "00 00 00 00");
    EXPECT_TRUE(exists(path("run/ch45x")));
}

TEST_F(Lifetime, ADamagedStateFileIsSetAside) {
    const std::string truncated = R"({"version": 1, "ba)";
    write("run/front.json", truncated);
    start_daemon(ch455);
    EXPECT_THAT(daemon->err(), HasSubstr("was renamed to"));
    EXPECT_EQ(read("run/front.json.damaged"), truncated);
    ctl("text 1");
}

TEST_F(Lifetime, StateThatCannotBeShownIsSetAsideOnce) {
    for (const std::string base : {R"("kind": "clock", "text": "%4095d%-H", "bytes": "")",
                                   R"("kind": "image", "text": "", "bytes": "50 34 20 38 20 31 0a 00")"}) {
        const std::string state =
            R"({"version": 1, "asleep": false, "brightness": 100, "file_brightness": 100, "blinking": [],
            "leds": {}, "shows_start_text": false, "base": {"option": "", "colon": false, )" +
            base + "}}";
        write("run/front.json", state);
        start_daemon(ch455);
        EXPECT_THAT(daemon->err(), HasSubstr("was renamed to"));
        EXPECT_EQ(read("run/front.json.damaged"), state);
        stop_daemon(SIGKILL);
        start_daemon();
        EXPECT_THAT(daemon->err(), Not(HasSubstr("was renamed to")));
        EXPECT_EQ(stop_daemon(SIGTERM), 0);
    }
}

TEST_F(Lifetime, WithoutFreeFileDescriptorsAClockIsShownAndSavedLater) {
#ifdef __SANITIZE_ADDRESS__
    GTEST_SKIP() << "the sanitizer needs file descriptors for its own checks";
#endif
    start_daemon(ch455);
    ctl("text 1");
    EXPECT_TRUE(eventually([&] { return exists(path("run/front.json")); }));
    const std::string limit = fmt::format("prlimit --pid {} --nofile=", daemon->pid());
    ASSERT_EQ(run(limit + "3:").status, 0);
    ctl("clock 7");
    EXPECT_EQ(ctl("sim lit"), "07 00 00 00");
    EXPECT_TRUE(eventually([&] { return count_in_log("cannot write it") > 0; }));
    ASSERT_EQ(run(limit + "256:").status, 0);
    EXPECT_TRUE(
        eventually([&] { return read("run/front.json").find(R"("value":"7")") != std::string::npos; }));
    EXPECT_EQ(count_in_log("cannot write it"), 1);
}

TEST_F(Lifetime, APipeResendsItsLastLineOnlyIfARestartLostItsLayer) {
    start_daemon(ch455);
    const auto tied = spawn_listener("ch45xctl text - --tied");
    const auto expiring = spawn_listener("ch45xctl text - --priority 5 --for 1ms");
    const auto base = spawn_listener("ch45xctl text -");
    base->write_input("1\n");
    EXPECT_EQ(poll_ctl("frame", "06 00 00 00"), "06 00 00 00");
    expiring->write_input("2\n");
    tied->write_input("77\n8");
    EXPECT_TRUE(eventually([&] { return panel_status().at("counters").at("writes") == 3; }));
    ctl("text 4");
    EXPECT_EQ(stop_daemon(SIGTERM), 0);
    start_daemon();
    EXPECT_EQ(poll_ctl("frame", "07 07 00 00"), "07 07 00 00");
    tied->signal(SIGKILL);
    EXPECT_EQ(poll_ctl("frame", "66 00 00 00"), "66 00 00 00");
    EXPECT_EQ(panel_status().at("counters").at("writes"), 1);
}

TEST_F(Lifetime, AnOutageLogsOneLineAtItsStartAndOneAtItsEnd) {
    start_daemon("refresh_ms = 50\n" + ch455);
    ctl("sim power off");
    for (const char* text : {"1", "2", "3"}) {
        EXPECT_THAT(ctl_error(std::string("text ") + text, 1), HasSubstr("offline"));
    }
    EXPECT_EQ(run(busctl_get + "Panel State").out, "s \"offline\"");
    ctl("sim power on");
    EXPECT_EQ(poll_ctl("sim lit", "4f 00 00 00"), "4f 00 00 00");
    eventually([&] { return count_in_log("is back") > 0; });
    EXPECT_EQ(count_in_log("is offline"), 1);
    EXPECT_EQ(count_in_log("is back"), 1);
}

TEST_F(Lifetime, ListenersAndPipesSurviveARestart) {
    start_daemon(ch455 + "[keys]\nhold_ms = 0\n");
    const auto monitor = spawn_listener("ch45xctl monitor");
    const auto pipe = spawn_listener("ch45xctl text -");
    const auto reader = spawn_listener(busctl_call + "Keypad ReadKey ssu '' hold 0");
    ctl("sim press d0s0");
    EXPECT_EQ(monitor->wait_for_lines(1).size(), 1);
    stop_daemon(SIGKILL);
    pipe->write_input("77\n");
    EXPECT_EQ(reader->wait(), 1);
    start_daemon();
    ctl("sim tap d1s1");
    EXPECT_THAT(monitor->wait_for_lines(4),
                ElementsAre("d0s0 press", "d0s0 release", "d1s1 press", "d1s1 release"));
    EXPECT_EQ(poll_ctl("frame", "07 07 00 00"), "07 07 00 00");
}

TEST_F(Lifetime, AllProgramsExitWhenTheBusStops) {
    start_daemon(ch455);
    const auto monitor = spawn_listener("ch45xctl monitor");
    const auto pipe = spawn_listener("ch45xctl text -");
    bus->signal(SIGKILL);
    bus->wait();
    pipe->write_input("1\n");
    for (Process* process : {monitor.get(), pipe.get(), daemon.get()}) {
        EXPECT_EQ(process->wait(), 1);
        EXPECT_THAT(process->err(), HasSubstr("lost the connection to the bus"));
    }
}

TEST_F(Lifetime, ACleanStopReleasesTheKeyThatIsDown) {
    start_daemon(ch455);
    const auto bus_monitor = spawn_listener("busctl monitor --json=short --match type=signal,member=Key");
    ctl("sim press d0s0");
    EXPECT_EQ(stop_daemon(SIGTERM), 0);
    EXPECT_TRUE(eventually([&] { return bus_monitor->out().find("\"release\"") != std::string::npos; }));
}

TEST_F(Lifetime, ASecondDaemonRefusesToStart) {
    start_daemon(ch455);
    const CommandResult second = run("ch45xd --simulate --config panels");
    EXPECT_EQ(second.status, 1);
    EXPECT_THAT(second.err, HasSubstr("another ch45xd"));
}

TEST_F(Lifetime, AFailedReloadKeepsTheOldPanel) {
    start_daemon(ch455);
    ctl("text 1234");
    write("panels/front.toml", ch455 + "[display]\nbrigthness = 5\n");
    EXPECT_THAT(ctl_error("reload", 1), HasSubstr("front.toml:6: unknown key \"brigthness\""));
    ctl("set-digit 0 7");
    EXPECT_EQ(ctl("sim lit"), "07 5b 4f 66");
}

TEST_F(Lifetime, AReloadKeepsContentAndDoesNotTouchUnchangedPanels) {
    write("panels/other.toml", no_refresh + ch451);
    start_daemon(ch455);
    ctl("--panel front text 12");
    ctl("--panel front number 3 --layer top");
    const auto frames_of_other_panel = [&] {
        return json::parse(ctl("--panel other --json sim counters")).at("counters").at("frames");
    };
    const json frames = frames_of_other_panel();

    write("panels/other.toml", "# a new comment\n" + no_refresh + ch451);
    reload_with(chip_table("ch452", two_lines) + "[display]\ndigits = [2, 1, 0]\n");
    EXPECT_EQ(frames_of_other_panel(), frames);
    EXPECT_THAT(ctl("--panel front sim lit"), testing::StartsWith("4f 00 00"));
    ctl("--panel front clear --layer top");
    EXPECT_THAT(ctl("--panel front sim lit"), testing::StartsWith("00 5b 06"));

    EXPECT_EQ(run("rm panels/other.toml").status, 0);
    daemon->signal(SIGHUP);
    EXPECT_EQ(poll_ctl("frame", "06 5b 00"), "06 5b 00");
}

TEST_F(Lifetime, OversizedFilesAreRefusedWithLittleMemoryAndTime) {
    if (run("ulimit -v 200000; ch45xd --version").status != 0) {
        GTEST_SKIP() << "a sanitizer or an emulator needs more address space than that";
    }
    write("deep.toml", "x = " + repeated("[{a=", 60000));
    write("words.toml", repeated("a\n", 130000));
    for (const char* file : {"deep.toml", "words.toml", "huge.toml", "/dev/zero"}) {
        const CommandResult result =
            run(std::string(
                    "truncate -s 10G huge.toml; ulimit -v 200000; ulimit -t 10; ch45xd --check --config ") +
                file);
        EXPECT_EQ(result.status, 1) << file;
        EXPECT_THAT(result.err, HasSubstr(file));
    }
}

}  // namespace
}  // namespace ch45x::test
