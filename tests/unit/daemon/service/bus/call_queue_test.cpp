#include "service/bus/call_queue.hpp"

#include "common/text/strings.hpp"
#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

using enum service::CallQueue::Users;

class CallQueue : public testing::Test {
protected:
    /// Does what `CallFilter` does with a call that arrives.
    void call(const std::string& connection, const std::string& name, std::chrono::milliseconds cost = 0ms,
              std::size_t bytes = 1000) {
        const auto run = [=, this] {
            events.push_back(name);
            queue.finish(connection, cost);
        };
        if (queue.may_run(connection)) {
            run();
        } else {
            queue.hold(connection, {bytes, run, [=, this](const Error& /*error*/) {
                                        events.push_back(name + " dropped");
                                    }});
        }
    }

    void release(service::CallQueue::Users users) {
        while (queue.release_next(users)) {
        }
    }

    void connect(const std::string& connection, std::uint32_t user) {
        call(connection, "first");
        queue.set_credentials({connection, user});
        release(WithinAllowance);
        events.clear();
    }

    static constexpr std::size_t mib = 1048576;
    Strings events;
    service::CallQueue queue{
        [this](const std::string& connection) { events.push_back("ask " + connection); },
        [this](const std::string& connection) { events.push_back(connection + " left"); }};
};

TEST_F(CallQueue, AsksTheBusOnceAndRunsOtherConnectionsMeanwhile) {
    connect(":2", 7);
    call(":1", "a");
    call(":1", "b");
    call(":2", "c");
    EXPECT_FALSE(queue.can_release(All));
    queue.set_credentials({":1", 7, 42});
    call(":1", "d");
    release(WithinAllowance);
    call(":1", "e");
    EXPECT_THAT(events, ElementsAre("ask :1", "c", "a", "b", "d", "e"));
    EXPECT_EQ(queue.caller(":1").process, 42);
}

TEST_F(CallQueue, ReportsADisconnectionAfterTheLastCall) {
    call(":1", "a");
    call(":1", "b");
    queue.disconnect(":1");
    queue.set_credentials({":1", unknown_user});
    release(WithinAllowance);
    EXPECT_THAT(events, ElementsAre("ask :1", "a", "b", ":1 left"));
}

TEST_F(CallQueue, AllConnectionsOfAUserShareOneAllowance) {
    for (int i = 0; i < 50; ++i) {
        connect(fmt::format(":{}", i), 7);
    }
    connect(":other", 8);
    for (int i = 0; i < 50; ++i) {
        call(fmt::format(":{}", i), "flood", 6ms);
    }
    call(":other", "other");
    EXPECT_THAT(events, ElementsAre("flood", "flood", "other"));
    queue.renew_allowances();
    EXPECT_FALSE(queue.can_release(WithinAllowance));
    release(All);
    EXPECT_EQ(events.size(), 51);
    EXPECT_FALSE(queue.may_run(":0"));
    queue.renew_allowances();
    EXPECT_TRUE(queue.may_run(":0"));
}

TEST_F(CallQueue, UsersTakeTurnsAndSoDoTheConnectionsOfOneUser) {
    connect(":a", 7);
    connect(":b", 7);
    connect(":c", 8);
    call(":a", "a1", 1s);
    call(":c", "c1", 1s);
    for (const std::string name : {"a2", "a3", "b1", "b2", "c2", "c3"}) {
        call(":" + name.substr(0, 1), name);
    }
    release(All);
    EXPECT_THAT(events, ElementsAre("a1", "c1", "a2", "c2", "b1", "c3", "a3", "b2"));
}

TEST_F(CallQueue, TheUserWithTheMostBytesLosesTheirOldestCalls) {
    for (const std::string connection : {":a", ":b", ":c"}) {
        connect(connection, 7);
    }
    connect(":other", 8);
    call(":a", "slow", 1s);
    call(":other", "slow", 1s);
    events.clear();
    call(":other", "other", 0ms, 6 * mib);
    call(":a", "a1", 0ms, 2 * mib);
    call(":a", "a2", 0ms, 2 * mib);
    call(":b", "b1", 0ms, 3 * mib);
    call(":c", "c1", 0ms, 3 * mib);
    EXPECT_THAT(events, IsEmpty());
    queue.disconnect(":b");
    call(":a", "a3", 0ms, 2 * mib);
    call(":a", "a4", 0ms, 2 * mib);
    EXPECT_THAT(events, ElementsAre("a1 dropped", "a2 dropped"));
    call(":c", "c2", 0ms, 17 * mib);
    release(All);
    EXPECT_THAT(events, testing::IsSupersetOf({"b1 dropped", ":b left", "c2"}));
}

}  // namespace
}  // namespace ch45x::test
