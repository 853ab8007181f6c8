#include "client/bus/key_stream.hpp"
#include "tests/end_to_end/fixture.hpp"
#include "tests/support/peer.hpp"

namespace ch45x::test {
namespace {

class Keys : public EndToEnd {
protected:
    void SetUp() override { start(ch455 + "[keys]\nhold_ms = 0\n" + keypad_map); }

    void type(const std::string& keys) {
        for (const std::string& key : split_words(keys)) {
            ctl("sim tap --for 1ms " + key);
        }
    }
};

TEST_F(Keys, EveryListenerHearsTheSameEventsInOrder) {
    const auto first = listen("ch45xctl monitor");
    const auto second = listen("ch45xctl monitor");
    const auto choosy = listen("ch45xctl --json monitor ok d0s0 --action release");
    type("4 d3s3 ok");
    EXPECT_THAT(first->lines(6),
                ElementsAre("4 press", "4 release", "d3s3 press", "d3s3 release", "ok press", "ok release"));
    EXPECT_EQ(second->lines(6), first->lines());
    EXPECT_THAT(choosy->lines(2),
                ElementsAre(HasSubstr(R"("name":"4")"), HasSubstr(R"({"action":"release","dig":2,)")));
}

TEST_F(Keys, AKeyThatStaysDownHoldsAndRepeats) {
    write("panels/front.toml", ch455 + "[keys]\nhold_ms = 20\nrepeat_ms = 20\n" + keypad_map);
    ctl("reload");
    const auto monitor = listen("ch45xctl monitor");
    const auto reader = listen("ch45xctl read-key ok --action hold");
    ctl("sim press ok");
    Strings lines = monitor->lines(4);
    lines.resize(4);
    EXPECT_THAT(lines, ElementsAre("ok press", "ok hold", "ok repeat", "ok repeat"));
    EXPECT_THAT(reader->lines(1), ElementsAre("ok"));
}

TEST_F(Keys, WaitingEndsWith124OrNamesWhatIsWrong) {
    EXPECT_THAT(error("read-key --timeout 20ms", 124), HasSubstr("timed out"));
    EXPECT_THAT(error("prompt --timeout 20ms", 124), HasSubstr("in time"));
    EXPECT_THAT(run(busctl_call + "Keypad ReadKey ssu '' '' 20").err, HasSubstr("in time"));
    EXPECT_THAT(error("read-key okk", 1), HasSubstr("did you mean \"ok\""));
    write("panels/front.toml", chip_table("ch455", i2c));
    ctl("reload");
    EXPECT_THAT(error("monitor", 1), HasSubstr("no keypad"));
}

TEST_F(Keys, CallsThatAreSentWithoutWaitingLoseNoKey) {
    client::Daemon connection(false);
    client::KeyStream stream(connection, front);
    daemon->signal(SIGSTOP);
    const std::string send = "busctl --expect-reply=no call org.ch45x1 " + front + " org.ch45x1.Simulator ";
    EXPECT_EQ(run(repeated(send + "Press s ok; " + send + "Release; ", 5)).status, 0);
    daemon->signal(SIGCONT);
    for (int i = 0; i < 10; ++i) {
        const auto event = stream.next(std::chrono::steady_clock::now() + 20s);
        ASSERT_TRUE(event);
        EXPECT_EQ(event->action, i % 2 == 0 ? "press" : "release");
    }
}

TEST_F(Keys, APromptEchoesAndTakesBack) {
    ctl("text 1111");
    const auto prompt = listen("ch45xctl prompt");
    type("4 4 back 2");
    EXPECT_EQ(ctl("frame"), "66 5b 08 00");
    EXPECT_THAT(error("prompt", 1), HasSubstr("grabbed already"));
    type("ok");
    EXPECT_EQ(prompt->wait(), 0);
    EXPECT_EQ(prompt->out(), "42\n");
    EXPECT_EQ(ctl("frame"), "06 06 06 06");
}

TEST_F(Keys, NobodyElseLearnsASecret) {
    const auto outsider = listen("ch45xctl monitor");
    const auto prompt = listen("ch45xctl prompt --secret");
    type("4 2");
    EXPECT_EQ(ctl("frame"), "40 40 08 00");
    EXPECT_EQ(status().at("counters").at("keys"), 0);
    EXPECT_EQ(status().at("layers").at(0).at("text"), "--_");
    type("ok d3s3");
    EXPECT_THAT(prompt->lines(1), ElementsAre("42"));
    EXPECT_THAT(outsider->lines(2), ElementsAre("d3s3 press", "d3s3 release"));
    EXPECT_THAT(daemon->err(), Not(HasSubstr("42")));
}

TEST_F(Keys, AGrabEndsWithCancelOrWithItsClient) {
    const auto cancelled = listen("ch45xctl prompt");
    type("4 cancel");
    EXPECT_EQ(cancelled->wait(), 1);
    EXPECT_EQ(cancelled->out(), "");

    const auto outsider = listen("ch45xctl monitor");
    listen("ch45xctl prompt")->signal(SIGKILL);
    EXPECT_EQ(becomes("frame", "00 00 00 00"), "00 00 00 00");
    type("2");
    EXPECT_THAT(outsider->lines(2), ElementsAre("2 press", "2 release"));
}

TEST_F(Keys, ClicksGoOnlyToThoseWhoAsk) {
    write("panels/front.toml", ch455 + "[keys]\nhold_ms = 0\ndouble_ms = 3600000\n" + keypad_map);
    ctl("reload");
    const auto plain = listen("ch45xctl monitor");
    const auto asking = listen("ch45xctl monitor --action click,double");
    const auto reader = listen(busctl_call + "Keypad ReadKey ssu '' click 0");
    type("4 4 2 ok");
    EXPECT_THAT(asking->lines(2), ElementsAre("4 double", "2 click"));
    EXPECT_THAT(reader->lines(1), ElementsAre(R"(ss "2" "click")"));
    EXPECT_THAT(plain->lines(8), testing::Each(testing::ContainsRegex("press|release")));
}

TEST_F(Keys, ALoopLosesNothingWhileItsReaderIsStoppedAndMessagesShowOverIt) {
    ctl("text 1111");
    const auto outsider = listen("ch45xctl monitor --action press,click,double");
    const auto loop = listen("ch45xctl prompt --loop --secret --length 2");
    EXPECT_EQ(ctl("frame"), "06 06 06 06");
    loop->signal(SIGSTOP);
    type("4 2 2 2 4 cancel 2 ok 4");
    EXPECT_EQ(ctl("frame"), "40 08 00 00");
    type("back");
    ctl("text 8 --for 1h");
    type("4");
    EXPECT_EQ(ctl("frame"), "7f 00 00 00");
    loop->signal(SIGCONT);
    type("4");
    EXPECT_THAT(loop->lines(4), ElementsAre("42", "22", "2", "44"));
    EXPECT_THAT(outsider->lines(), IsEmpty());
}

TEST_F(Keys, ALoopTakesTheKeypadAgainAfterARestartAndEndsWithItsKeys) {
    const auto loop = listen("ch45xctl prompt --loop");
    std::size_t entries = 0;
    for (const int signal : {SIGKILL, SIGTERM}) {
        stop(signal);
        start();
        EXPECT_TRUE(eventually(
            [&] { return run("ch45xctl chip read key").err.find("grabbed") != std::string::npos; }));
        type("2 ok");
        EXPECT_THAT(loop->lines(++entries), testing::Each("2"));
    }
    EXPECT_THAT(split(loop->err(), '\n'), ElementsAre(HasSubstr("gap"), HasSubstr("gap")));
    write("panels/front.toml", ch455);
    ctl("reload");
    EXPECT_EQ(loop->wait(), 1);
    EXPECT_THAT(loop->err(), HasSubstr("called ok"));
}

TEST_F(Keys, AKeyThatWasDownBeforeAGrabIsReleasedForEverybody) {
    const auto outsider = listen("ch45xctl monitor");
    ctl("sim press 2");
    const auto prompt = listen("ch45xctl prompt");
    ctl("sim release");
    EXPECT_THAT(outsider->lines(2), ElementsAre("2 press", "2 release"));
}

TEST_F(Keys, AGrabSendsTheSignalsToItsClientAlone) {
    const auto outsider = listen("ch45xctl monitor");
    write("grab.py", R"(import dbus, time
bus = dbus.SystemBus()
print(bus.get_unique_name(), flush=True)
bus.call_blocking("org.ch45x1", "/org/ch45x1/panels/front", "org.ch45x1.Keypad", "Grab", "", [])
print("grabbed", flush=True)
time.sleep(600))");
    const auto spy = listen("busctl monitor --json=short --match type=signal,member=Key");
    const auto grabber = spawn("/usr/bin/python3 grab.py");
    const std::string name = grabber->lines(2).at(0);
    type("4");
    EXPECT_THAT(spy->lines(2), testing::Each(HasSubstr("\"destination\":\"" + name + "\"")));
    EXPECT_THAT(outsider->lines(), IsEmpty());
}

TEST_F(Keys, ListenersFollowTheirKeysThroughAReloadOrEnd) {
    const auto by_name = listen("ch45xctl read-key 4");
    const auto by_place = listen("ch45xctl read-key d0s0");
    const auto bereft = listen("ch45xctl monitor back");
    write("panels/front.toml", ch455 + "[keys.map]\n4 = [1, 0]\n2 = [0, 0]\n");
    ctl("reload");
    EXPECT_EQ(bereft->wait(), 1);
    EXPECT_THAT(bereft->err(), HasSubstr("no key \"back\""));
    type("2 4");
    EXPECT_THAT(by_name->lines(1), ElementsAre("4"));
    EXPECT_THAT(by_place->lines(1), ElementsAre("2"));
}

TEST_F(Keys, EveryWaitEndsWithItsPanel) {
    const auto monitor = listen("ch45xctl monitor");
    const auto reader = listen(busctl_call + "Keypad ReadKey ssu '' '' 0");
    const auto prompt = listen("ch45xctl prompt");
    EXPECT_EQ(run("rm panels/front.toml; ch45xctl reload").status, 0);
    for (Process* process : {monitor.get(), reader.get(), prompt.get()}) {
        EXPECT_EQ(process->wait(), 1);
        EXPECT_THAT(process->err(), HasSubstr("has gone"));
    }
}

TEST_F(Keys, ATrialEndsAWaitForOneKeyAndAMonitorGoesOnAfterIt) {
    const auto monitor = listen("ch45xctl monitor");
    const auto reader = listen("ch45xctl read-key");
    Peer wizard;
    EXPECT_EQ(wizard.call({bus::root_path, bus::manager, "TryPanel", {"front", ch455}}).error, "");
    EXPECT_EQ(reader->wait(), 1);
    EXPECT_THAT(reader->err(), HasSubstr("setup"));
    wizard.leave();
    type("4");
    EXPECT_THAT(monitor->lines(2), ElementsAre("4 press", "4 release"));
}

}  // namespace
}  // namespace ch45x::test
