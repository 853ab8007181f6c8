#include "display/layers.hpp"

#include "tests/unit/faces.hpp"

namespace ch45x::test {
namespace {

class Layers : public testing::Test {
protected:
    display::LayerId write(const std::string& text, const display::LayerTerms& terms) {
        const display::LayerId id = layers.open(terms, now);
        layers.write(id, {{.text = text}, face, now, {}}, now);
        return id;
    }

    std::string top() { return layers.top() != nullptr ? layers.top()->content().text : "(nothing)"; }

    void pass(std::chrono::milliseconds time) {
        now += time;
        layers.expire(now);
    }

    const display::Face face = four_digits();
    Instant now;
    std::vector<display::LayerId> removed;
    display::Layers layers{[this](display::LayerId id) { removed.push_back(id); }};
};

TEST_F(Layers, TheHighestWithContentShows) {
    write("under", {"under", -1});
    EXPECT_EQ(top(), "under");
    write("base", {"base"});
    const display::LayerId high = write("high", {"high", 5});
    write("low", {"low", 2});
    EXPECT_EQ(top(), "high");
    layers.clear(high);
    EXPECT_EQ(top(), "low");
}

TEST_F(Layers, AmongEqualsTheLatestWins) {
    write("a", {"a"});
    write("b", {"b"});
    EXPECT_EQ(top(), "b");
    write("a", {"a"});
    EXPECT_EQ(top(), "a");
}

TEST_F(Layers, WhatWasBeneathComesBackUpToDate) {
    write("high", {"high", 1000});
    const display::LayerId message = write("message", {.lifetime = 5s});
    write("newer", {"high"});
    EXPECT_EQ(layers.next_expiry(), now + 5s);
    pass(4999ms);
    EXPECT_EQ(top(), "message");
    pass(1ms);
    EXPECT_EQ(top(), "newer");
    EXPECT_THAT(removed, ElementsAre(message));
    EXPECT_FALSE(layers.next_expiry());
}

TEST_F(Layers, ANamedOneKeepsItsPriorityAndEachWriteItsOwnLifetime) {
    write("other", {"other", 3});
    write("first", {"mine", 4, 1s});
    write("second", {"mine"});
    pass(2s);
    EXPECT_EQ(top(), "second");
}

TEST_F(Layers, NewTermsWaitForAWrite) {
    write("a", {"a", 1});
    write("b", {"b", 2});
    layers.open({"a", 3}, now);
    EXPECT_EQ(top(), "b");
}

TEST_F(Layers, TheSameTextAgainDoesNotRestartTheScroll) {
    write("123456", {"base"});
    pass(1s);
    write("123456", {"base"});
    EXPECT_EQ(hex_bytes(layers.top()->at(now).frame), "5b 4f 66 6d");
}

TEST_F(Layers, OneUserCannotChangeAnothersNamedLayer) {
    const display::LayerId id = write("x", {.name = "door", .owner = 1000});
    EXPECT_THAT(error_of([&] { write("y", {.name = "door", .owner = 1001}); }),
                HasSubstr("belongs to user 1000"));
    EXPECT_THAT(error_of([&] { layers.check_access(id, 1001); }), HasSubstr("denied"));
    EXPECT_EQ(error_of([&] { layers.check_access(id, 0); }), "(no error)");
    layers.clear(id);
    EXPECT_NE(write("y", {.name = "door", .owner = 1001}), id);
}

TEST_F(Layers, TheLimitIsForEachUser) {
    for (int i = 0; i < 128; ++i) {
        write("x", {.name = std::to_string(i), .owner = 1000});
    }
    EXPECT_THAT(error_of([&] { write("y", {.name = "more", .owner = 1000}); }), HasSubstr("128 layers"));
    EXPECT_EQ(top(), "x");
    write("z", {.name = "theirs", .owner = 1001});
    EXPECT_EQ(top(), "z");
}

TEST_F(Layers, PassingMessagesInALoopNeverMeetTheLimit) {
    for (int i = 0; i < 1000; ++i) {
        write(std::to_string(i), {.lifetime = 1h});
    }
    EXPECT_EQ(top(), "999");
    EXPECT_LE(layers.all().size(), 129);
}

TEST_F(Layers, OneThatCouldNeverBeRemovedIsRefused) {
    EXPECT_THAT(error_of([&] { layers.open({}, now); }), HasSubstr("never go"));
    EXPECT_THAT(error_of([&] { layers.open({"two\nlines"}, now); }), HasSubstr("one printable word"));
}

}  // namespace
}  // namespace ch45x::test
