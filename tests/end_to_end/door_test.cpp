// `prompt` with --verify, --tries and --lock-out.

#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

class Door : public EndToEnd {
protected:
    void SetUp() override { start_daemon(ch455 + keypad_map + "bell = [1, 1]\n", "--simulate --verbose"); }

    std::unique_ptr<Process> start_door(const std::string& options, const std::string& wrapper = "") {
        auto process = spawn(wrapper + "ch45xctl prompt --secret --loop " + options);
        EXPECT_TRUE(eventually([&] { return run("ch45xctl chip read key").status != 0; })) << process->err();
        return process;
    }

    /// Returns the kind of content of the top layer, or an empty string.
    [[nodiscard]] std::string top_kind() const {
        const json layers = panel_status().at("layers");
        return layers.empty() ? "" : layers.at(0).at("kind").get<std::string>();
    }
};

TEST_F(Door, TheCommandGetsTheEntryOnlyOnStandardInput) {
    write("check", "cat >entry; env >seen; cat /proc/$$/cmdline /proc/$PPID/cmdline >>seen; echo noise\n");
    const auto door = start_door("--verify '. ./check'");
    tap_keys("4 2 4 2 2 4 4 2 2 2 ok");
    EXPECT_THAT(door->wait_for_lines(1), ElementsAre("accepted"));
    EXPECT_EQ(read("entry"), "4242244222\n");
    EXPECT_EQ(door->err(), "noise\n");
    EXPECT_THAT(read("seen") + daemon->err(), Not(HasSubstr("4242244222")));
}

TEST_F(Door, ACommandThatFailsInAnyWayIsARejectionAndTheLoopGoesOn) {
    const auto door = start_door("--json --verify 'exec ./check'", "env --ignore-signal=CHLD ");
    tap_keys("4 ok");
    std::size_t entries = door->wait_for_lines(1).size();
    for (const char* script : {"exit 1", "kill -9 $$", "exit 0"}) {
        ASSERT_EQ(run(fmt::format("printf '#!/bin/sh\\n%s\\n' '{}' >check; chmod +x check", script)).status,
                  0);
        tap_keys("4 ok");
        entries = door->wait_for_lines(entries + 1).size();
    }
    const std::string rejected = R"({"result":"rejected"})";
    EXPECT_THAT(door->lines(), ElementsAre(rejected, rejected, rejected, R"({"result":"accepted"})"));
}

TEST_F(Door, ACommandThatHangsIsKilledWithItsChildren) {
    const auto door = start_door("--verify 'grep -qx 42 || { sleep 600 & echo $! >child; wait; }'");
    tap_keys("4 ok 4 2 ok");
    EXPECT_THAT(door->wait_for_lines(2), ElementsAre("rejected", "accepted"));
    EXPECT_THAT(door->err(), HasSubstr("killed after 10 seconds"));
    EXPECT_EQ(run("cat /proc/$(cat child)/cmdline").out, "");
}

TEST_F(Door, TheRightPinIsDroppedIfItWaitedBehindTheLastTry) {
    const auto door = start_door("--verify 'grep -qx 42' --tries 2 --lock-out 1ms");
    door->signal(SIGSTOP);
    tap_keys("4 ok 4 2 ok 4 ok 2 ok 4 2 ok 4");
    door->signal(SIGCONT);
    EXPECT_THAT(door->wait_for_lines(5),
                ElementsAre("rejected", "accepted", "rejected", "rejected", "locked"));
    EXPECT_TRUE(eventually([&] { return top_kind().empty(); }));
    tap_keys("2 ok 4 2 ok");
    EXPECT_THAT(door->wait_for_lines(7), ElementsAre("rejected", "accepted", "rejected", "rejected", "locked",
                                                     "rejected", "accepted"));
}

TEST_F(Door, ARestartKeepsTheCountOfTriesAndTheLockOut) {
    const auto other_client = spawn_listener("ch45xctl monitor --action press");
    const auto door = start_door("--verify 'grep -qx 42' --tries 2 --lock-out 1h --share bell");
    tap_keys("4 ok");
    EXPECT_THAT(door->wait_for_lines(1), ElementsAre("rejected"));
    stop_daemon(SIGKILL);
    start_daemon();
    EXPECT_TRUE(
        eventually([&] { return run("ch45xctl chip read key").err.find("grabbed") != std::string::npos; }));
    tap_keys("4 ok");
    EXPECT_TRUE(eventually([&] { return top_kind() == "countdown"; }));
    stop_daemon(SIGTERM);
    start_daemon();
    EXPECT_TRUE(eventually([&] { return top_kind() == "countdown"; }));
    ctl("clear --all");
    tap_keys("4 2 ok bell");
    EXPECT_THAT(other_client->wait_for_lines(1), ElementsAre("bell press"));
    EXPECT_THAT(door->lines(), ElementsAre("rejected", "rejected", "locked"));
    EXPECT_TRUE(eventually([&] { return ctl("frame").starts_with("6d ef"); }));
}

TEST_F(Door, FlagsThatWouldLeaveItUnguardedAreRefused) {
    EXPECT_THAT(ctl_error("prompt --verify true", 2), HasSubstr("needs --loop"));
    EXPECT_THAT(ctl_error("prompt --loop --verify ' '", 2), HasSubstr("every entry"));
    EXPECT_THAT(ctl_error("prompt --loop --tries 3 --lock-out 1m", 2), HasSubstr("needs --verify"));
    EXPECT_THAT(ctl_error("prompt --loop --verify true --tries 3", 2), HasSubstr("needs --lock-out"));
    EXPECT_THAT(ctl_error("prompt --loop --verify true --lock-out 1m", 2), HasSubstr("needs --tries"));
    EXPECT_THAT(ctl_error("prompt --loop --verify true --tries 0 --lock-out 1m", 2), HasSubstr("from 1"));
    EXPECT_THAT(ctl_error("prompt --loop --share bell,4", 1), HasSubstr("cannot be shared"));
}

}  // namespace
}  // namespace ch45x::test
