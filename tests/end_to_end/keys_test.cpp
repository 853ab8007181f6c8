#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

class Keys : public EndToEnd {
protected:
    void SetUp() override { start_daemon(ch455 + "[keys]\nhold_ms = 0\n" + keypad_map); }
};

TEST_F(Keys, EveryListenerReceivesTheSameEventsInOrder) {
    const auto first = spawn_listener("ch45xctl monitor");
    const auto second = spawn_listener("ch45xctl monitor");
    const auto filtered = spawn_listener("ch45xctl --json monitor ok d0s0 --action release");
    tap_keys("4 d3s3 ok");
    EXPECT_THAT(first->wait_for_lines(6),
                ElementsAre("4 press", "4 release", "d3s3 press", "d3s3 release", "ok press", "ok release"));
    EXPECT_EQ(second->wait_for_lines(6), first->lines());
    EXPECT_THAT(filtered->wait_for_lines(2),
                ElementsAre(HasSubstr(R"("name":"4")"), HasSubstr(R"({"action":"release","dig":2,)")));
}

TEST_F(Keys, AKeyThatStaysDownHoldsAndRepeats) {
    reload_with(ch455 + "[keys]\nhold_ms = 20\nrepeat_ms = 20\n" + keypad_map);
    const auto monitor = spawn_listener("ch45xctl monitor");
    const auto reader = spawn_listener("ch45xctl read-key ok --action hold");
    ctl("sim press ok");
    Strings lines = monitor->wait_for_lines(4);
    lines.resize(4);
    EXPECT_THAT(lines, ElementsAre("ok press", "ok hold", "ok repeat", "ok repeat"));
    EXPECT_THAT(reader->wait_for_lines(1), ElementsAre("ok"));
}

TEST_F(Keys, ATimeoutExitsWith124AndOtherErrorsNameTheirCause) {
    EXPECT_THAT(ctl_error("read-key --timeout 20ms", 124), HasSubstr("timed out"));
    EXPECT_THAT(ctl_error("prompt --timeout 20ms", 124), HasSubstr("in time"));
    EXPECT_THAT(run(busctl_call + "Keypad ReadKey ssu '' '' 20").err, HasSubstr("in time"));
    EXPECT_THAT(ctl_error("read-key okk", 1), HasSubstr("did you mean \"ok\""));
    reload_with(chip_table("ch455", i2c));
    EXPECT_THAT(ctl_error("monitor", 1), HasSubstr("no keypad"));
}

TEST_F(Keys, CallsThatAreSentWithoutWaitingLoseNoKey) {
    Peer listener;
    listener.subscribe("Key");
    daemon->signal(SIGSTOP);
    const std::string send =
        "busctl --expect-reply=no call org.ch45x1 " + front_path + " org.ch45x1.Simulator ";
    EXPECT_EQ(run(repeated(send + "Press s ok; " + send + "Release; ", 5)).status, 0);
    daemon->signal(SIGCONT);
    for (int i = 0; i < 10; ++i) {
        EXPECT_EQ(listener.next_key(), i % 2 == 0 ? "ok press" : "ok release");
    }
}

TEST_F(Keys, APromptEchoesDigitsAndBackDeletesOne) {
    ctl("text 1111");
    const auto prompt = spawn_listener("ch45xctl prompt");
    tap_keys("4 4 back 2");
    EXPECT_EQ(ctl("frame"), "66 5b 08 00");
    EXPECT_THAT(ctl_error("prompt", 1), HasSubstr("already grabbed"));
    tap_keys("ok");
    EXPECT_EQ(prompt->wait(), 0);
    EXPECT_EQ(prompt->out(), "42\n");
    EXPECT_EQ(ctl("frame"), "06 06 06 06");
}

TEST_F(Keys, ASecretPromptRevealsNothingToOtherClients) {
    const auto other_client = spawn_listener("ch45xctl monitor");
    const auto prompt = spawn_listener("ch45xctl prompt --secret");
    tap_keys("4 2");
    EXPECT_EQ(ctl("frame"), "40 40 08 00");
    EXPECT_EQ(panel_status().at("counters").at("keys"), 0);
    EXPECT_EQ(panel_status().at("layers").at(0).at("text"), "--_");
    tap_keys("ok d3s3");
    EXPECT_THAT(prompt->wait_for_lines(1), ElementsAre("42"));
    EXPECT_THAT(other_client->wait_for_lines(2), ElementsAre("d3s3 press", "d3s3 release"));
    EXPECT_THAT(daemon->err(), Not(HasSubstr("42")));
}

TEST_F(Keys, AGrabEndsWithCancelOrWithItsClient) {
    const auto cancelled = spawn_listener("ch45xctl prompt");
    tap_keys("4 cancel");
    EXPECT_EQ(cancelled->wait(), 1);
    EXPECT_EQ(cancelled->out(), "");

    const auto other_client = spawn_listener("ch45xctl monitor");
    spawn_listener("ch45xctl prompt")->signal(SIGKILL);
    EXPECT_EQ(poll_ctl("frame", "00 00 00 00"), "00 00 00 00");
    tap_keys("2");
    EXPECT_THAT(other_client->wait_for_lines(2), ElementsAre("2 press", "2 release"));
}

TEST_F(Keys, ClicksAreReportedOnlyOnRequest) {
    reload_with(ch455 + "[keys]\nhold_ms = 0\ndouble_ms = 3600000\n" + keypad_map);
    const auto without_clicks = spawn_listener("ch45xctl monitor");
    const auto with_clicks = spawn_listener("ch45xctl monitor --action click,double");
    const auto reader = spawn_listener(busctl_call + "Keypad ReadKey ssu '' click 0");
    tap_keys("4 4 2 ok");
    EXPECT_THAT(with_clicks->wait_for_lines(2), ElementsAre("4 double", "2 click"));
    EXPECT_THAT(reader->wait_for_lines(1), ElementsAre(R"(ss "2" "click")"));
    EXPECT_THAT(without_clicks->wait_for_lines(8), testing::Each(testing::ContainsRegex("press|release")));
}

TEST_F(Keys, APromptLoopBuffersEntriesForAStoppedReaderAndMessagesCoverIt) {
    ctl("text 1111");
    const auto other_client = spawn_listener("ch45xctl monitor --action press,click,double");
    const auto loop = spawn_listener("ch45xctl prompt --loop --secret --length 2");
    EXPECT_EQ(ctl("frame"), "06 06 06 06");
    loop->signal(SIGSTOP);
    tap_keys("4 2 2 2 4 cancel 2 ok 4");
    EXPECT_EQ(ctl("frame"), "40 08 00 00");
    tap_keys("back");
    tap_keys("4");
    EXPECT_EQ(ctl("frame"), "40 08 00 00");
    ctl("text 8 --for 1h");
    EXPECT_EQ(ctl("frame"), "7f 00 00 00");
    loop->signal(SIGCONT);
    tap_keys("4");
    EXPECT_THAT(loop->wait_for_lines(4), ElementsAre("42", "22", "2", "44"));
    EXPECT_THAT(other_client->lines(), IsEmpty());
}

TEST_F(Keys, APromptLoopGrabsAgainAfterARestartAndFailsWithoutAnOkKey) {
    const auto loop = spawn_listener("ch45xctl prompt --loop");
    std::size_t entries = 0;
    for (const int signal : {SIGKILL, SIGTERM}) {
        stop_daemon(signal);
        start_daemon();
        EXPECT_TRUE(eventually(
            [&] { return run("ch45xctl chip read key").err.find("grabbed") != std::string::npos; }));
        tap_keys("2 ok");
        EXPECT_THAT(loop->wait_for_lines(++entries), testing::Each("2"));
    }
    EXPECT_THAT(split(loop->err(), '\n'), ElementsAre(HasSubstr("were lost"), HasSubstr("were lost")));
    reload_with(ch455);
    EXPECT_EQ(loop->wait(), 1);
    EXPECT_THAT(loop->err(), HasSubstr("called ok"));
}

TEST_F(Keys, AKeyThatWasDownBeforeAGrabIsReleasedForEverybody) {
    const auto other_client = spawn_listener("ch45xctl monitor");
    ctl("sim press 2");
    const auto prompt = spawn_listener("ch45xctl prompt");
    ctl("sim release");
    EXPECT_THAT(other_client->wait_for_lines(2), ElementsAre("2 press", "2 release"));
}

TEST_F(Keys, AGrabSendsKeySignalsOnlyToItsClient) {
    const auto other_client = spawn_listener("ch45xctl monitor");
    write("grab.py", R"(import dbus, time
bus = dbus.SystemBus()
print(bus.get_unique_name(), flush=True)
bus.call_blocking("org.ch45x1", "/org/ch45x1/panels/front", "org.ch45x1.Keypad", "Grab", "", [])
print("grabbed", flush=True)
time.sleep(600))");
    const auto bus_monitor = spawn_listener("busctl monitor --json=short --match type=signal,member=Key");
    const auto grabber = spawn("/usr/bin/python3 grab.py");
    const std::string name = grabber->wait_for_lines(2).at(0);
    tap_keys("4");
    EXPECT_THAT(bus_monitor->wait_for_lines(2), testing::Each(HasSubstr("\"destination\":\"" + name + "\"")));
    EXPECT_THAT(other_client->lines(), IsEmpty());
}

TEST_F(Keys, AfterAReloadListenersFollowMovedKeysAndFailOnRemovedKeys) {
    const auto by_name = spawn_listener("ch45xctl read-key 4");
    const auto by_crossing = spawn_listener("ch45xctl read-key d0s0");
    const auto of_removed_key = spawn_listener("ch45xctl monitor back");
    reload_with(ch455 + "[keys.map]\n4 = [1, 0]\n2 = [0, 0]\n");
    EXPECT_EQ(of_removed_key->wait(), 1);
    EXPECT_THAT(of_removed_key->err(), HasSubstr("no key \"back\""));
    tap_keys("2 4");
    EXPECT_THAT(by_name->wait_for_lines(1), ElementsAre("4"));
    EXPECT_THAT(by_crossing->wait_for_lines(1), ElementsAre("2"));
}

TEST_F(Keys, EveryWaitFailsWhenItsPanelIsRemoved) {
    const auto monitor = spawn_listener("ch45xctl monitor");
    const auto reader = spawn_listener(busctl_call + "Keypad ReadKey ssu '' '' 0");
    const auto prompt = spawn_listener("ch45xctl prompt");
    EXPECT_EQ(run("rm panels/front.toml; ch45xctl reload").status, 0);
    for (Process* process : {monitor.get(), reader.get(), prompt.get()}) {
        EXPECT_EQ(process->wait(), 1);
        EXPECT_THAT(process->err(), HasSubstr("no longer exists"));
    }
}

TEST_F(Keys, ATrialCancelsReadKeyButMonitorContinuesAfterIt) {
    const auto monitor = spawn_listener("ch45xctl monitor");
    const auto reader = spawn_listener("ch45xctl read-key");
    Peer wizard;
    EXPECT_EQ(wizard.try_call({bus::root_path, bus::manager, "TryPanel", {"front", ch455}}).error, "");
    EXPECT_EQ(reader->wait(), 1);
    EXPECT_THAT(reader->err(), HasSubstr("setup"));
    wizard.disconnect();
    tap_keys("4");
    EXPECT_THAT(monitor->wait_for_lines(2), ElementsAre("4 press", "4 release"));
}

}  // namespace
}  // namespace ch45x::test
