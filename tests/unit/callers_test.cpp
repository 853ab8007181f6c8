#include "service/callers.hpp"

#include "common/strings.hpp"
#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

class Callers : public testing::Test {
protected:
    void call(const std::string& connection, const std::string& member, bool needs_user) {
        callers.take(connection,
                     {member,
                      [=, this](const Caller& caller) {
                          done.push_back(needs_user ? fmt::format("{} of {}", member, caller.identity().user)
                                                    : member);
                      },
                      [=, this](const Error& /*problem*/) { done.push_back(member + " refused"); }});
    }

    Strings done;
    service::Callers callers{[this](const std::string& connection) { done.push_back("ask " + connection); },
                             [this](const std::string& connection) { done.push_back(connection + " left"); }};
};

TEST_F(Callers, TheBusIsAskedOnceAndOthersGoOnMeanwhile) {
    call(":1", "a", true);
    call(":1", "b", false);
    call(":2", "c", false);
    callers.learn(":1", Caller::Identity{7});
    call(":1", "d", true);
    EXPECT_THAT(done, ElementsAre("ask :1", "c", "a of 7", "b", "d of 7"));
}

TEST_F(Callers, ADepartureComesAfterTheLastCall) {
    call(":1", "a", true);
    call(":1", "b", false);
    callers.part_with(":1");
    callers.learn(":1", std::nullopt);
    EXPECT_THAT(done, ElementsAre("ask :1", "a refused", "b", ":1 left"));
}

TEST_F(Callers, OnlySoManyCallsWait) {
    for (int i = 0; i < 1025; ++i) {
        call(":1", std::to_string(i), true);
    }
    EXPECT_THAT(done, ElementsAre("ask :1", "1024 refused"));
}

TEST_F(Callers, AnyExceptionIsARefusal) {
    callers.take(":1", {"a", [](const Caller& /*caller*/) { throw std::bad_alloc(); },
                        [&](const Error& problem) { done.emplace_back(problem.what()); }});
    EXPECT_THAT(done, ElementsAre(HasSubstr("bad_alloc")));
}

}  // namespace
}  // namespace ch45x::test
