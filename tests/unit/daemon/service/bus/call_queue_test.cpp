#include "service/bus/call_queue.hpp"

#include "common/text/strings.hpp"
#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

using enum service::Credentials;

class CallQueue : public testing::Test {
protected:
    void call(const std::string& connection, const std::string& member, service::Credentials credentials) {
        const auto run = [=, this](const Caller& caller) {
            events.push_back(credentials == Needed ? fmt::format("{} of {}", member, caller.user) : member);
        };
        const auto fail = [=, this](const Error& /*error*/) { events.push_back(member + " refused"); };
        queue.submit(connection, {member, credentials, run, fail});
    }

    Strings events;
    service::CallQueue queue{
        [this](const std::string& connection) { events.push_back("ask " + connection); },
        [this](const std::string& connection) { events.push_back(connection + " left"); }};
};

TEST_F(CallQueue, AsksTheBusOnceAndRunsOtherConnectionsMeanwhile) {
    call(":1", "a", Needed);
    call(":1", "b", NotNeeded);
    call(":2", "c", NotNeeded);
    queue.set_credentials({":1", 7});
    call(":1", "d", Needed);
    EXPECT_THAT(events, ElementsAre("ask :1", "c", "a of 7", "b", "d of 7"));
}

TEST_F(CallQueue, ReportsADisconnectionAfterTheLastCall) {
    call(":1", "a", Needed);
    call(":1", "b", NotNeeded);
    queue.disconnect(":1");
    queue.set_credentials({":1", unknown_user});
    EXPECT_THAT(events, ElementsAre("ask :1", "a refused", "b", ":1 left"));
}

TEST_F(CallQueue, ExplainsWhyACallWithoutCredentialsFails) {
    queue.submit(":1",
                 {"a", Needed, nullptr, [&](const Error& error) { events.emplace_back(error.what()); }});
    queue.set_credentials({":1", unknown_user});
    EXPECT_THAT(events, ElementsAre("ask :1", HasSubstr("the bus cannot tell who called")));
}

TEST_F(CallQueue, LimitsTheNumberOfPendingCalls) {
    for (int i = 0; i < 1025; ++i) {
        call(":1", std::to_string(i), Needed);
    }
    EXPECT_THAT(events, ElementsAre("ask :1", "1024 refused"));
}

TEST_F(CallQueue, TurnsAnyExceptionIntoAnErrorReply) {
    queue.submit(":1", {"a", NotNeeded, [](const Caller& /*caller*/) { throw std::bad_alloc(); },
                        [&](const Error& error) { events.emplace_back(error.what()); }});
    EXPECT_THAT(events, ElementsAre(HasSubstr("bad_alloc")));
}

}  // namespace
}  // namespace ch45x::test
