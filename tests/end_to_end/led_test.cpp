#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

class Led : public EndToEnd {
protected:
    Led() { start_daemon(ch455 + "[display.leds]\nalarm = [3, 7]\n"); }

    [[nodiscard]] bool becomes(const std::string& state) const {
        return eventually([&] { return panel_status().at("leds").at("alarm") == state; });
    }
};

TEST_F(Led, AStateWithATimeEndsByItself) {
    ctl("led alarm blink");
    ctl("led alarm on --for 1h");
    EXPECT_EQ(ctl("sim lit"), "00 00 00 80");
    ctl("led alarm off --for 50ms");
    EXPECT_TRUE(becomes("blink"));
    EXPECT_THAT(ctl_error("led alarm on --tied", 2), HasSubstr("led NAME -"));
}

TEST_F(Led, APipeSkipsBadLinesAndLeavesItsLastState) {
    const CommandResult result = run(R"(printf 'blink\r\n\r\nbright\r\n ON \r\n' | ch45xctl led alarm -)");
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.err, AllOf(HasSubstr("bright"), HasSubstr("1 of the lines")));
    EXPECT_EQ(ctl("sim lit"), "00 00 00 80");
    EXPECT_THAT(run("yes on | ch45xctl led alram -").err, HasSubstr("\"alarm\"?"));
}

TEST_F(Led, ATiedPipeOutlivesARestartAndEndsWithItsCommand) {
    const auto pipe = spawn("ch45xctl led alarm - --tied");
    pipe->write_input("on\n");
    ASSERT_TRUE(becomes("on"));
    stop_daemon(SIGTERM);
    start_daemon();
    EXPECT_TRUE(becomes("on"));
    pipe->signal(SIGKILL);
    EXPECT_TRUE(becomes("off"));
}

}  // namespace
}  // namespace ch45x::test
