// A client that sends calls without waiting for the replies.

#include <list>

#include "tests/end_to_end/fixture.hpp"

namespace ch45x::test {
namespace {

/// The daemon is suspended while calls accumulate at the bus, so that it receives them all at once. The
/// simulated wire is slow, which makes each chip command take milliseconds.
class Flood : public EndToEnd {
protected:
    Flood() {
        start_daemon(no_refresh + chip_table("ch452", three_lines));
        ctl("sim cost 100");
        // This call makes the daemon fetch the flooder's credentials, so that later calls do not wait for
        // them.
        flooder.call({front_path, bus::panel, "UseLayer", {"known", 0U, false}});
        frames_before = frames_after_flood();
        daemon->signal(SIGSTOP);
    }

    /// Each command sends one frame on the wire. `padding` is the number of bytes added to each call.
    void send_chip_commands(int count, std::size_t padding = 0) {
        for (int i = 0; i < count; ++i) {
            flooder.send_no_reply(
                {front_path, bus::chip, "Write", {0U, "digit 0 3f" + std::string(padding, ' ')}});
        }
    }

    /// `Ping` ignores its arguments, so this call is quick to run.
    void send_bytes(std::size_t count) {
        flooder.send_no_reply({front_path, "org.freedesktop.DBus.Peer", "Ping", {Bytes(count)}});
    }

    void send_text(const char* text, const RawOptions& options = {}) {
        flooder.send_no_reply({front_path, bus::chip, "Resume"});
        flooder.send_no_reply({front_path, bus::panel, "Show", {"text", Variant{text}, options}});
    }

    void resume_daemon() {
        flooder.sync_with_bus();
        daemon->signal(SIGCONT);
    }

    /// A connection's calls run in order, so this waits for all earlier calls of the flooder.
    std::int64_t frames_after_flood() {
        return flooder.get_property(front_path, bus::panel, "Counters").at("frames").get<std::int64_t>();
    }

    /// Queues another client's call behind the flood, resumes the daemon, and returns that call's answer.
    std::int64_t frames_seen_by_another_client(uid_t user = geteuid()) {
        flooder.sync_with_bus();
        Peer other(user);
        const std::uint64_t cookie =
            other.send({front_path, bus::properties, "Get", {bus::panel, "Counters"}});
        other.sync_with_bus();
        resume_daemon();
        return other.wait_for_reply(cookie).values.at(0).at("frames").get<std::int64_t>();
    }

    [[nodiscard]] std::size_t drop_warnings() const { return count_in_log("wait for each reply"); }

    /// Waits until the daemon drops calls, and then makes the wire fast so that the rest run quickly.
    void wait_for_overflow() {
        EXPECT_TRUE(eventually([&] { return drop_warnings() > 0; }));
        ctl("sim cost 0");
    }

    /// Sends 8 MB, which is half of the limit.
    void expect_small_flood_to_lose_nothing() {
        send_chip_commands(400, 20000);
        resume_daemon();
        EXPECT_EQ(frames_after_flood(), frames_before + 400);
    }

    const std::string frame_1234 = "06 5b 4f 66 00 00 00 00";
    Peer flooder;
    std::int64_t frames_before = 0;
};

TEST_F(Flood, AnotherClientIsServedFirstAndNoCallIsLost) {
    send_chip_commands(150);
    EXPECT_LT(frames_seen_by_another_client(), frames_before + 150);
    EXPECT_EQ(frames_after_flood(), frames_before + 150);
}

TEST_F(Flood, OneUsersConnectionsTogetherDelayAnotherUserByAFewCalls) {
    if (geteuid() != 0) {
        GTEST_SKIP() << "only root can act as a second user";
    }
    std::list<Peer> flooders(50);
    for (Peer& each : flooders) {
        each.send_no_reply({front_path, bus::chip, "Write", {0U, "digit 0 3f"}});
        each.sync_with_bus();
    }
    EXPECT_LT(frames_seen_by_another_client(nobody), frames_before + 10);
    EXPECT_TRUE(eventually([&] { return frames_after_flood() == frames_before + 50; }));
}

// The socket has room for only a few of these calls, so it often runs empty while the bus has more.
TEST_F(Flood, AnotherClientIsServedFirstWhenTheCallsAreLarge) {
    for (int i = 0; i < 600; ++i) {
        send_chip_commands(1);
        send_bytes(65000);
    }
    EXPECT_LT(frames_seen_by_another_client(), frames_before + 20);
}

TEST_F(Flood, AChangeByAnotherClientReachesTheChipsBeforeTheFloodEnds) {
    send_chip_commands(300);
    flooder.sync_with_bus();
    Peer other;
    const std::uint64_t cookie = other.send({front_path, bus::panel, "SetOn", {true}});
    other.sync_with_bus();
    resume_daemon();
    EXPECT_EQ(other.wait_for_reply(cookie).error, "");
    EXPECT_LT(other.get_property(front_path, bus::panel, "Counters").at("frames").get<std::int64_t>(),
              frames_before + 300);
}

TEST_F(Flood, ADisconnectionIsHandledAfterTheEarlierCalls) {
    send_chip_commands(150);
    send_text("1234");
    send_text("8", {{"tied", true}});
    flooder.disconnect();
    daemon->signal(SIGCONT);
    EXPECT_TRUE(eventually([&] { return panel_status().at("counters").at("writes") == 2; }));
    EXPECT_EQ(poll_ctl("frame", frame_1234), frame_1234);
    EXPECT_THAT(daemon->err(), Not(HasSubstr("dropped")));
}

TEST_F(Flood, BelowTheLimitNoCallIsDropped) {
    expect_small_flood_to_lose_nothing();
    EXPECT_EQ(drop_warnings(), 0);
}

TEST_F(Flood, AboveTheLimitTheOldestCallsAreDroppedWithOneWarningAndTheLastWins) {
    send_chip_commands(2000, 20000);
    send_text("1234");
    resume_daemon();
    wait_for_overflow();
    EXPECT_TRUE(eventually([&] { return ctl("frame") == frame_1234; }, 120s));
    EXPECT_LT(frames_after_flood(), frames_before + 2000);
    EXPECT_EQ(drop_warnings(), 1);
}

TEST_F(Flood, CallsThatHaveRunOrWereDroppedNoLongerCountTowardsTheLimit) {
    send_chip_commands(2000, 20000);
    resume_daemon();
    wait_for_overflow();
    frames_before = frames_after_flood();

    ctl("sim cost 100");
    daemon->signal(SIGSTOP);
    expect_small_flood_to_lose_nothing();
    EXPECT_EQ(drop_warnings(), 1);
}

TEST_F(Flood, ByteArraysCountTowardsTheLimit) {
    // Without the arrays, these calls would need about 2 MB.
    for (int i = 0; i < 1000; ++i) {
        send_chip_commands(1);
        send_bytes(60000);
    }
    resume_daemon();
    wait_for_overflow();
    EXPECT_LT(frames_after_flood(), frames_before + 1000);
}

}  // namespace
}  // namespace ch45x::test
