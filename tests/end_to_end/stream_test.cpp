// `bar -`, `segments -` and `image - --live`.

#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

using Streams = EndToEnd;

// On one tile, the frame has the picture's row with its bits reversed.
std::string one_row(char row) {
    return std::string("P4 8 1\n") + row;
}

TEST_F(Streams, ABadLineIsReportedAndTheRestAreShown) {
    start_daemon(ch455);
    const auto bar = spawn("ch45xctl bar -");
    bar->write_input("120\nloud\n\n50%\r\n");
    EXPECT_TRUE(eventually_shows("ff ff 00 00"));
    bar->close_input();
    EXPECT_EQ(bar->wait(), 1);
    EXPECT_THAT(bar->err(),
                AllOf(HasSubstr("120 percent"), HasSubstr("\"loud\""), HasSubstr("2 of the lines")));

    const auto segments = spawn("ch45xctl segments - --tied");
    segments->write_input("zz\n01\n1 2 3 4 5\n02 / 04 04\n");
    EXPECT_TRUE(eventually_shows("04 04 00 00"));
    EXPECT_TRUE(eventually_shows("02 00 00 00"));
    segments->close_input();
    EXPECT_EQ(segments->wait(), 1);
    EXPECT_THAT(segments->err(),
                AllOf(HasSubstr("\"zz\""), HasSubstr("5 bytes"), HasSubstr("2 of the lines")));
    EXPECT_TRUE(eventually_shows("ff ff 00 00"));
}

TEST_F(Streams, AWrongFlagEndsTheStreamAtItsFirstItem) {
    start_daemon(ch455);
    const auto bar = spawn("ch45xctl bar - --field none");
    bar->write_input("50\n");
    EXPECT_EQ(bar->wait(), 1);
    EXPECT_THAT(bar->err(), HasSubstr("no field"));
    EXPECT_THAT(ctl_error("image film.pbm --live", 2), HasSubstr("image - --live"));
}

TEST_F(Streams, EachPictureIsShownAsItArrivesAndAgainAfterARestart) {
    start_daemon(ch452);
    const auto live = spawn("ch45xctl image - --live --tied");
    live->write_input(one_row('\x80') + "P1 2");
    EXPECT_TRUE(eventually_shows("01 00 00 00 00 00 00 00"));
    live->write_input(" 1 01");
    EXPECT_TRUE(eventually_shows("02 00 00 00 00 00 00 00"));
    stop_daemon(SIGKILL);
    start_daemon();
    EXPECT_TRUE(eventually_shows("02 00 00 00 00 00 00 00"));
    live->write_input("\n");
    live->close_input();
    EXPECT_EQ(live->wait(), 0) << live->err();
    EXPECT_TRUE(eventually_shows("00 00 00 00 00 00 00 00"));
}

TEST_F(Streams, OfPicturesThatArriveTogetherOnlyTheLatestIsSent) {
    start_daemon(ch452);
    write("film.pbm", repeated(one_row('\x80'), 2000) + one_row('\x01'));
    ctl("image - --live <film.pbm");
    EXPECT_EQ(ctl("frame"), "80 00 00 00 00 00 00 00");
    EXPECT_EQ(panel_status().at("counters").at("writes"), 1);
}

TEST_F(Streams, InputThatIsNoPictureEndsTheStreamAfterTheLastGoodOne) {
    start_daemon(ch452);
    for (const auto& [rest, error] :
         std::map<std::string, std::string>{{"P4 8 8\nabc", "truncated"},
                                            {"GIF89a", "not a PBM"},
                                            {"P4 9000 9000\n" + repeated("a", 70000), "limit is 65536"}}) {
        ctl("clear");
        write("film.pbm", one_row('\x01') + rest);
        EXPECT_THAT(ctl_error("image - --live <film.pbm", 1), HasSubstr(error));
        EXPECT_EQ(ctl("frame"), "80 00 00 00 00 00 00 00");
    }
}

}  // namespace
}  // namespace ch45x::test
