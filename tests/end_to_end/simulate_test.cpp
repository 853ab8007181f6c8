#include <unistd.h>

#include <filesystem>

#include "tests/end_to_end/script_fixture.hpp"

namespace ch45x::test {
namespace {

class Simulate : public ScriptTest {
protected:
    Simulate() {
        write("mine.toml", ch455 + keypad_map);
        std::filesystem::create_directory(temporary_folder);
    }

    void TearDown() override {
        EXPECT_TRUE(std::filesystem::is_empty(temporary_folder));
        ScriptTest::TearDown();
    }

    [[nodiscard]] std::string command(const std::string& arguments) const {
        return "env TMPDIR='" + temporary_folder + "' ch45xctl simulate " + arguments;
    }

    /// Starts a simulation whose script prints process ids, one on each line.
    [[nodiscard]] std::unique_ptr<Process> start_with_pids(const std::string& script) const {
        write("script",
              "for name in org.ch45x1 org.freedesktop.DBus; do\n"
              "  busctl call org.freedesktop.DBus / org.freedesktop.DBus GetConnectionUnixProcessID s $name "
              "| cut -c3-\n"
              "done\n" +
                  script);
        return spawn(command("mine.toml -- sh script"));
    }

    static bool all_have_ended(const Strings& pids) {
        return std::ranges::all_of(pids, [](const std::string& pid) {
            const std::string state = read_sysfs_file("/proc/" + pid + "/stat");
            return state.empty() || state.find(") Z ") != std::string::npos;
        });
    }

    // The name needs escaping in a bus address.
    std::string temporary_folder = path("a b,c");
};

TEST_F(Simulate, ExitsAsTheCommandDoes) {
    for (const auto& [arguments, status] :
         std::vector<std::pair<std::string, int>>{{"true", 0},
                                                  {"sh -c 'exit 7'", 7},
                                                  {"sh -c 'kill -USR1 $$'", 128 + SIGUSR1},
                                                  {"no-such-command", 127},
                                                  {"./mine.toml", 126}}) {
        EXPECT_EQ(run(command("mine.toml -- " + arguments)).status, status) << arguments;
    }
}

TEST_F(Simulate, PassesArgumentsInputAndOutputUnchanged) {
    const CommandResult result =
        run("echo in | " + command("mine.toml -- sh -c 'cat; echo \"$@\"' - --help -- --json"));
    EXPECT_EQ(result.out, "in\n--help -- --json");
    EXPECT_EQ(result.err, "");
    EXPECT_THAT(run(command("mine.toml ch45xctl --json frame")).err, HasSubstr("after --"));
}

TEST_F(Simulate, HasThePanelFrontOnBothBusesAndLeavesARealDaemonAlone) {
    start_daemon(ch455);
    ctl("text 1111");
    expect_success("ch45xctl --panel front text 2222; ch45xctl --user expect 2222", "mine.toml");
    EXPECT_EQ(ctl("frame"), "06 06 06 06");
}

TEST_F(Simulate, WithoutACommandItDrawsThePanel) {
    write("mine.toml", ch455 + "[display]\nstart_text = '7'\n");
    EXPECT_EQ(run(command("mine.toml --json")).out, R"({"colon":false,"frame":[7,0,0,0]})");
    EXPECT_EQ(run(command("mine.toml --")).status, 0);
}

TEST_F(Simulate, ReportsABadFileByItsOwnNameAndDoesNotRunTheCommand) {
    write("bad.toml", "[chip]\nmodel = 'ch999'\ni2c = 1\n");
    for (const auto& [file, message] : std::map<std::string, std::string>{
             {"bad.toml", "bad.toml:2:"}, {"none.toml", "cannot find \"none.toml\""}}) {
        const CommandResult result = run(command(file + " -- touch ran"));
        EXPECT_EQ(result.status, 1);
        EXPECT_THAT(result.err, HasSubstr(message));
    }
    EXPECT_FALSE(exists(path("ran")));
}

TEST_F(Simulate, SaysWhyItCannotStart) {
    EXPECT_THAT(run("TMPDIR=/nonexistent ch45xctl simulate mine.toml").err, HasSubstr("set TMPDIR"));
    const std::string long_path = path(repeated("x", 90));
    std::filesystem::create_directory(long_path);
    EXPECT_THAT(run("TMPDIR=" + long_path + " ch45xctl simulate mine.toml").err, HasSubstr("a shorter one"));
    if (geteuid() == 0) {
        EXPECT_THAT(run("setpriv --reuid=54321 --regid=0 --clear-groups ch45xctl simulate mine.toml").err,
                    HasSubstr("no account"));
    }
    add_command("dbus-daemon", "echo out of order >&2");
    EXPECT_THAT(run(command("mine.toml")).err, HasSubstr("the private bus did not start: out of order"));
}

TEST_F(Simulate, ReloadsTheUsersFileAndKeepsBaseContentOverARestart) {
    expect_success(R"(
        printf '[display.leds]\nbell = [0, 7]\n' >>mine.toml
        ch45xctl reload
        ch45xctl --panel front led bell on
        ch45xctl text 1234
        kill_daemon
        ch45xctl expect 1234
        ch45xctl --json status | grep -F '"bell":"on"')",
                   "mine.toml");
}

TEST_F(Simulate, KeepsKeysAndSettingsAwayFromTheRealSystem) {
    write("mine.toml", "remember = true\n" + ch455 + "[keys.map]\nf = { at = [0, 0], input = 'KEY_F24' }\n");
    write("script",
          "ch45xctl brightness 30; sleep 1; ch45xctl status; ls -l /proc/$(busctl status org.ch45x1 | sed -n "
          "'s/^PID=//p')/fd");
    const CommandResult result =
        run("STATE_DIRECTORY=real RUNTIME_DIRECTORY=real " + command("mine.toml -- sh -e script"));
    EXPECT_THAT(result.out, AllOf(HasSubstr("front: ok"), HasSubstr("socket:"), Not(HasSubstr("uinput"))));
    EXPECT_FALSE(exists(path("real")));
}

TEST_F(Simulate, StopsWhatTheCommandLeftRunning) {
    if (std::getenv("CH45X_EMULATOR") != nullptr) {
        GTEST_SKIP() << "QEMU's user mode does not support PR_SET_CHILD_SUBREAPER";
    }
    const auto simulation = start_with_pids(
        "setsid sleep 600 & echo $!\ntrap '' TERM\n{ sleep 600 & echo $!; : >ready; wait; } &\n"
        "until [ -e ready ]; do sleep 0.01; done");
    EXPECT_EQ(simulation->wait(), 0) << simulation->err();
    EXPECT_EQ(simulation->lines().size(), 4);
    EXPECT_TRUE(all_have_ended(simulation->lines()));
}

TEST_F(Simulate, StopsClientsInTheBackgroundQuietly) {
    const CommandResult result =
        run(command("mine.toml -- sh -c 'ch45xctl text 1 --for 1m --wait & ch45xctl expect 1'"));
    EXPECT_EQ(result.status, 0);
    EXPECT_EQ(result.err, "");
}

TEST_F(Simulate, PassesASignalOnAndKeepsThePanelUntilTheCommandEnds) {
    for (const int number : {SIGTERM, SIGINT, SIGHUP}) {
        const auto simulation = start_with_pids(
            "trap 'ch45xctl text End && exit 5' TERM INT HUP; echo $$; while :; do sleep 0.05; done");
        const Strings pids = simulation->wait_for_lines(3);
        simulation->signal(number);
        EXPECT_EQ(simulation->wait(), 5) << simulation->err();
        EXPECT_TRUE(all_have_ended(pids));
    }
}

TEST_F(Simulate, ItsProcessesEndWhenItIsKilled) {
    const auto simulation = start_with_pids("echo $$; exec sleep 600");
    const Strings pids = simulation->wait_for_lines(3);
    EXPECT_FALSE(all_have_ended(pids));
    simulation->signal(SIGKILL);
    EXPECT_TRUE(eventually([&] { return all_have_ended(pids); }));
    std::filesystem::remove_all(std::filesystem::directory_iterator(temporary_folder)->path());
}

TEST_F(Simulate, TapsSeveralKeysOrNoneIfOneIsUnknown) {
    expect_success(R"(
        ch45xctl prompt >entry &
        soon is_grabbed
        ch45xctl sim tap 2 2 nope 2>&1 | grep nope
        ch45xctl sim tap 4 4 2 back 2 ok
        wait $!
        file_is entry 442)",
                   "mine.toml");
}

}  // namespace
}  // namespace ch45x::test
