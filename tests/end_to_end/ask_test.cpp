#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

class Ask : public EndToEnd {
protected:
    void SetUp() override { start_daemon(ch455 + keypad_map + "up = [1, 1]\ndown = [2, 1]\n"); }

    // Returns once the value is on the panel.
    std::unique_ptr<Process> start_asking(const std::string& command) {
        auto process = spawn(command);
        EXPECT_TRUE(eventually([&] { return !panel_status().at("layers").empty(); })) << process->err();
        return process;
    }

    std::string answer(const std::string& command, const std::string& keys) {
        const auto process = start_asking(command);
        tap_keys(keys);
        const int status = process->wait();
        return fmt::format("{}: {}", status, join(process->lines(), " "));
    }
};

TEST_F(Ask, PrintsEachKindOfValueAndExitsLikePrompt) {
    EXPECT_EQ(answer("ch45xctl ask number -1 --min -5 --by 0.5", "down ok"), "0: -1.5");
    EXPECT_EQ(answer("ch45xctl ask time 7:00", "up ok 4 2 ok"), "0: 08:42");
    EXPECT_EQ(answer("ch45xctl --json ask choice 'a b' -c --from -c", "up ok"), R"(0: {"value":"a b"})");
    EXPECT_EQ(answer("ch45xctl ask number 1", "up cancel"), "1: ");
    EXPECT_THAT(ctl_error("ask number 1 --idle 20ms", 124), HasSubstr("in time"));
    EXPECT_EQ(ctl("ask number 1 --accept-after 20ms"), "1");
    EXPECT_EQ(ctl("frame"), "00 00 00 00");
}

TEST_F(Ask, CountdownTakesADuration) {
    ctl("countdown $(ch45xctl ask duration 1m30s --accept-after 1ms)");
    EXPECT_EQ(panel_status().at("layers").at(0).at("text"), "90s");
}

TEST_F(Ask, WorksFromTheBusWithPlainTypes) {
    const std::string call = busctl_call + "Keypad Ask 'sva{sv}' ";
    EXPECT_EQ(answer(call + "number s 21.0 2 by d 0.5 max i 35", "up ok"), R"(0: s "21.5")");
    EXPECT_EQ(answer(call + "choice as 2 On OFF 1 share as 1 d3s3", "up ok"), R"(0: s "OFF")");
    EXPECT_THAT(run(call + "choice as 0 0").err, HasSubstr("list the choices"));
    EXPECT_THAT(run(call + "number s 1 1 step u 1").err, HasSubstr("no option \"step\""));
}

TEST_F(Ask, BadArgumentsAreExplained) {
    EXPECT_THAT(ctl_error("ask numbr 1", 2), HasSubstr("did you mean \"number\""));
    EXPECT_THAT(ctl_error("ask choice", 2), HasSubstr("CHOICE"));
    EXPECT_THAT(ctl_error("ask number 1 2", 2), HasSubstr("too many"));
    EXPECT_THAT(ctl_error("ask number 1 --by 0 --live", 1), HasSubstr("greater than 0"));
    EXPECT_THAT(ctl_error("ask choice a \"$(printf 'b\\033[2J')\"", 1), Not(HasSubstr("\033")));
    EXPECT_EQ(ctl("--complete ask ''"), "number\ntime\nduration\nchoice");
    EXPECT_THAT(ctl("--complete ask number 1 --up ''"), HasSubstr("cancel"));
}

TEST_F(Ask, ItsFlagsAreTextForOtherVerbsAfterTwoDashes) {
    ctl("text -- --up 1");
    EXPECT_EQ(panel_status().at("layers").at(0).at("text"), "--up 1");
}

TEST_F(Ask, LiveEndsWithTheResultOrTheStart) {
    EXPECT_EQ(answer("ch45xctl ask number 5 --live", "up up ok"), "0: 6 7 7");
    EXPECT_EQ(answer("ch45xctl ask number 5 --by 0.5 --live", "up cancel"), "1: 5.5 5.0");
    EXPECT_EQ(run("ch45xctl ask time 7:00 --live --timeout 20ms").out, "07:00");
}

TEST_F(Ask, LiveEndsWithTheStartIfTheDaemonStopsOrIsKilled) {
    for (const int signal : {SIGTERM, SIGKILL}) {
        const auto asking = start_asking("ch45xctl ask number 5 --live");
        tap_keys("up");
        EXPECT_THAT(asking->wait_for_lines(1), ElementsAre("6"));
        stop_daemon(signal);
        EXPECT_EQ(asking->wait(), 1);
        EXPECT_THAT(asking->lines(), ElementsAre("6", "5"));
        start_daemon();
    }
}

TEST_F(Ask, AnotherClientCannotSendItALiveValue) {
    const auto asking = start_asking("ch45xctl ask number 5 --live");
    const std::string busy = ctl_error("prompt", 1);
    const std::size_t name_start = busy.find("by :") + 3;
    const std::string name = busy.substr(name_start, busy.find(';') - name_start);
    EXPECT_EQ(
        run("busctl emit --destination " + name + " " + front_path + " org.ch45x1.Keypad ValueChanged s 99")
            .status,
        0);
    tap_keys("ok");
    EXPECT_EQ(asking->wait(), 0);
    EXPECT_THAT(asking->lines(), ElementsAre("5"));
}

}  // namespace
}  // namespace ch45x::test
