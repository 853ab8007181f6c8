#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

/// The daemon is stopped while calls pile up at the bus, so it finds them all at once. Each is a chip
/// command, which the slow wire makes last for milliseconds.
class Flood : public EndToEnd {
protected:
    Flood() {
        start_daemon(no_refresh + chip_table("ch452", three_lines));
        ctl("sim cost 100");
        // Now it is known.
        flooder.try_call({front_path, bus::panel, "UseLayer", {"known", 0U, false}});
        frames_before = frames();
        daemon->signal(SIGSTOP);
    }

    void flood(int count, std::size_t padding = 0) {
        for (int i = 0; i < count; ++i) {
            flooder.send_no_reply(
                {front_path, bus::chip, "Write", {0U, "digit 0 3f" + std::string(padding, ' ')}});
        }
    }

    void show(const char* text, const RawOptions& options = {}) {
        flooder.send_no_reply({front_path, bus::chip, "Resume"});
        flooder.send_no_reply({front_path, bus::panel, "Show", {"text", Variant{text}, options}});
    }

    [[nodiscard]] std::int64_t frames() const {
        return panel_status().at("counters").at("frames").get<std::int64_t>();
    }

    const std::string counted = "06 5b 4f 66 00 00 00 00";
    Peer flooder;
    std::int64_t frames_before = 0;
};

TEST_F(Flood, AnotherClientGoesFirstAndNothingIsLost) {
    flood(150);
    flooder.sync_with_bus();
    Peer other;
    const std::uint64_t asked = other.send({front_path, bus::properties, "Get", {bus::panel, "Counters"}});
    other.sync_with_bus();
    daemon->signal(SIGCONT);
    EXPECT_LT(other.wait_for_reply(asked).values.at(0).at("frames").get<std::int64_t>(), frames_before + 150);
    EXPECT_EQ(flooder.try_call({front_path, bus::properties, "Get", {bus::panel, "Counters"}})
                  .values.at(0)
                  .at("frames"),
              frames_before + 150);
}

TEST_F(Flood, ADepartureDoesNotOvertakeTheCallsBeforeIt) {
    flood(150);
    show("1234");
    show("8", {{"tied", true}});
    flooder.disconnect();
    daemon->signal(SIGCONT);
    EXPECT_TRUE(eventually([&] { return panel_status().at("counters").at("writes") == 2; }));
    EXPECT_EQ(poll_ctl("frame", counted), counted);
    EXPECT_THAT(daemon->err(), Not(HasSubstr("dropped")));
}

TEST_F(Flood, PastTheLimitTheOldestGoWithOneWarningAndTheLastWins) {
#ifdef __SANITIZE_ADDRESS__
    daemon->signal(SIGCONT);
    GTEST_SKIP() << "the sanitizer has a heap of its own";
#endif
    flood(2000, 20000);
    show("1234");
    flooder.sync_with_bus();
    daemon->signal(SIGCONT);
    EXPECT_TRUE(eventually([&] { return daemon->err().find("dropped") != std::string::npos; }));
    ctl("sim cost 0");
    EXPECT_TRUE(eventually([&] { return ctl("frame") == counted; }, 120s));
    EXPECT_LT(frames(), frames_before + 2000);
    EXPECT_THAT(split(daemon->err(), '\n'), testing::Contains(HasSubstr("wait for each reply")).Times(1));
}

}  // namespace
}  // namespace ch45x::test
