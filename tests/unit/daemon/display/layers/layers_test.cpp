#include "display/layers/layers.hpp"

#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

using display::NamedLayer;
using display::PassingMessage;

Caller user(std::uint32_t id, const std::string& connection = ":1") {
    return {connection, id, 42};
}

class Layers : public testing::Test {
protected:
    display::LayerId write(const std::string& text, const display::LayerOptions& options,
                           const Caller& caller = user(0)) {
        return layers.write({display::Text{text}, options}, caller, {now});
    }

    void write_to(display::LayerId id, const display::Change& change, const Caller& caller = user(0)) {
        layers.write({change, id}, caller, {now});
    }

    std::string top() {
        const auto ranked = layers.ranked();
        return ranked.empty() ? "(nothing)"
                              : std::get<display::Text>(ranked.front()->entry->drawing.content()).text;
    }

    void advance_time(std::chrono::milliseconds time) { layers.expire(now += time); }

    const display::Geometry geometry = four_digits();
    Instant now;
    display::Layers layers{geometry};
};

TEST_F(Layers, TheHighestLayerWithContentShows) {
    write("under", {NamedLayer{"under"}, -1});
    EXPECT_EQ(top(), "under");
    write("base", {display::BaseLayer{}});
    const display::LayerId high = write("high", {NamedLayer{"high"}, 5});
    write("low", {NamedLayer{"low"}, 2});
    EXPECT_EQ(top(), "high");
    write_to(high, display::Clear{});
    EXPECT_EQ(top(), "low");
}

TEST_F(Layers, AtEqualPriorityTheLatestWriteShows) {
    write("a", {NamedLayer{"a"}});
    write("b", {NamedLayer{"b"}});
    EXPECT_EQ(top(), "b");
    write("a", {NamedLayer{"a"}});
    EXPECT_EQ(top(), "a");
}

TEST_F(Layers, ACoveredLayerReturnsWithItsLatestContent) {
    write("high", {NamedLayer{"high"}, 1000});
    const display::LayerId message = write("message", {.identity = PassingMessage{}, .lifetime = 5s});
    write("newer", {NamedLayer{"high"}});
    EXPECT_EQ(layers.next_expiry(), now + 5s);
    advance_time(4999ms);
    EXPECT_EQ(top(), "message");
    advance_time(1ms);
    EXPECT_EQ(top(), "newer");
    EXPECT_FALSE(layers.all().contains(message));
    EXPECT_FALSE(layers.next_expiry());
}

TEST_F(Layers, ANamedLayerKeepsItsPriorityButNotItsLifetime) {
    write("other", {NamedLayer{"other"}, 3});
    write("first", {NamedLayer{"mine"}, 4, 1s});
    write("second", {NamedLayer{"mine"}});
    advance_time(2s);
    EXPECT_EQ(top(), "second");
}

TEST_F(Layers, TheOptionsOfAnOpenLayerApplyToEachWrite) {
    write("a", {NamedLayer{"a"}, 1});
    write("b", {NamedLayer{"b"}, 2});
    const display::LayerId id = layers.open({NamedLayer{"a"}, 3, 1s}, user(0), now);
    EXPECT_EQ(top(), "b");
    write_to(id, display::Text{"again"});
    EXPECT_EQ(top(), "again");
    advance_time(1s);
    EXPECT_EQ(top(), "b");
}

TEST_F(Layers, ARefusedWriteLeavesNoLayerPriorityLifetimeOrTie) {
    write("low", {NamedLayer{"low"}, 1});
    write("high", {NamedLayer{"high"}, 5});
    const std::size_t count = layers.all().size();
    for (const char* name : {"low", "new"}) {
        EXPECT_THAT(error_of([&] {
                        layers.write({display::Segments{{Bytes(5)}},
                                      display::LayerOptions{NamedLayer{name}, 9, 1s, true}},
                                     user(0), {now});
                    }),
                    HasSubstr("too many"));
    }
    write("low", {NamedLayer{"low"}});
    EXPECT_EQ(top(), "high");
    EXPECT_FALSE(layers.remove_client(":1"));
    EXPECT_FALSE(layers.next_expiry());
    EXPECT_EQ(layers.all().size(), count);
}

TEST_F(Layers, ATiedLayerIsRemovedWithItsLastConnection) {
    write("x", {.identity = NamedLayer{"status"}, .tied = true}, user(0, ":1"));
    write("y", {.identity = NamedLayer{"status"}, .tied = true}, user(0, ":2"));
    EXPECT_FALSE(layers.remove_client(":2"));
    EXPECT_EQ(top(), "y");
    EXPECT_TRUE(layers.remove_client(":1"));
    EXPECT_EQ(top(), "(nothing)");
}

TEST_F(Layers, TheSameTextAgainDoesNotRestartTheScroll) {
    write("123456", {display::BaseLayer{}});
    advance_time(1s);
    write("123456", {display::BaseLayer{}});
    EXPECT_EQ(hex_bytes(layers.at({now}).frame.segments), "5b 4f 66 6d");
}

TEST_F(Layers, AnotherUserCanTakeALayerOnlyWhenItIsEmpty) {
    const display::LayerId id = write("x", {NamedLayer{"door"}}, user(1000));
    EXPECT_THAT(error_of([&] { write("y", {NamedLayer{"door"}}, user(1001)); }),
                HasSubstr("belongs to user 1000"));
    EXPECT_THAT(error_of([&] { write_to(id, display::Clear{}, user(1001)); }), HasSubstr("denied"));
    write_to(id, display::Clear{}, user(0));
    EXPECT_NE(write("y", {NamedLayer{"door"}}, user(1001)), id);
    EXPECT_THAT(error_of([&] { write_to(id, display::Clear{}); }), HasSubstr("no longer exists"));
}

TEST_F(Layers, ANewlyOpenedLayerIsReservedForItsFirstWrite) {
    layers.open({NamedLayer{"door"}}, user(1000), now);
    advance_time(4999ms);
    EXPECT_THAT(error_of([&] { write("y", {NamedLayer{"door"}}, user(1001)); }),
                HasSubstr("belongs to user 1000"));
    advance_time(1ms);
    write("y", {NamedLayer{"door"}}, user(1001));
    EXPECT_EQ(top(), "y");
}

TEST_F(Layers, TheLimitIsPerUserAndDoesNotApplyToTheEcho) {
    for (int i = 0; i < 128; ++i) {
        write("x", {NamedLayer{std::to_string(i)}}, user(1000));
    }
    EXPECT_THAT(error_of([&] { write("y", {NamedLayer{"more"}}, user(1000)); }), HasSubstr("128 layers"));
    EXPECT_EQ(top(), "x");
    write("z", {NamedLayer{"theirs"}}, user(1001));
    EXPECT_EQ(top(), "z");
    layers.set_echo(display::Text{"_"}, "", 1000, now);
    EXPECT_EQ(top(), "_");
}

TEST_F(Layers, ARefusedWriteEvictsNoLayer) {
    const display::LayerId empty = write("x", {NamedLayer{"empty"}});
    write_to(empty, display::Clear{});
    for (int i = 1; i < 128; ++i) {
        write("x", {NamedLayer{std::to_string(i)}});
    }
    EXPECT_NE(error_of([&] {
                  layers.write({display::SetDigit{{9, "1"}}, display::LayerOptions{NamedLayer{"more"}}},
                               user(0), {now});
              }),
              "(no error)");
    EXPECT_TRUE(layers.all().contains(empty));
    write("y", {NamedLayer{"more"}});
    EXPECT_FALSE(layers.all().contains(empty));
}

TEST_F(Layers, AnEmptyTiedLayerIsEvictedUnlessItWasOpened) {
    const display::LayerId opened =
        layers.open({.identity = NamedLayer{"opened"}, .tied = true}, user(0), now);
    for (int i = 0; i < 200; ++i) {
        write("x", {.identity = NamedLayer{std::to_string(i)}, .lifetime = 1s, .tied = true});
        advance_time(1s);
    }
    EXPECT_EQ(printed_name(layers.all().at(opened).identity), "opened");
}

TEST_F(Layers, ATiedQueuedMessageIsRemovedOnExpiryOrWithItsConnection) {
    const display::LayerOptions options{
        .identity = PassingMessage{}, .lifetime = 1s, .tied = true, .queued = true};
    const display::LayerId first = write("a", options);
    write("b", options);
    write("c", options, user(0, ":2"));
    EXPECT_EQ(top(), "a");
    advance_time(1s);
    EXPECT_EQ(top(), "b");
    EXPECT_FALSE(layers.all().contains(first));
    layers.remove_client(":1");
    advance_time(0s);
    EXPECT_EQ(top(), "c");
}

TEST_F(Layers, RepeatedPassingMessagesAreNeverRefusedByTheLimit) {
    for (int i = 0; i < 1000; ++i) {
        write(std::to_string(i), {.identity = PassingMessage{}, .lifetime = 1h});
    }
    EXPECT_EQ(top(), "999");
    EXPECT_EQ(layers.ranked().size(), 128);
}

TEST_F(Layers, AMessageThatWouldShowAgainIsNotEvicted) {
    for (int i = 0; i < 128; ++i) {
        write("x", {.identity = PassingMessage{}, .lifetime = 1h - i * 1s});
    }
    EXPECT_THAT(error_of([&] { write("y", {.identity = PassingMessage{}, .lifetime = 1s}); }),
                HasSubstr("128 layers"));
}

TEST_F(Layers, AMessageThatSomeoneWaitsForIsNotEvictedWhileTheyAreThere) {
    const display::LayerOptions message{.identity = PassingMessage{}, .lifetime = 1h};
    const display::LayerId awaited = layers.write({display::Text{"1"}, message, true}, user(0, ":2"), {now});
    for (int i = 0; i < 200; ++i) {
        write("2", message);
    }
    EXPECT_TRUE(layers.all().contains(awaited));
    layers.remove_client(":2");
    write("2", message);
    EXPECT_FALSE(layers.all().contains(awaited));
}

TEST_F(Layers, ALayerThatCouldNeverBeRemovedIsRefused) {
    EXPECT_THAT(error_of([&] { layers.open({PassingMessage{}}, user(0), now); }),
                HasSubstr("never be removed"));
    EXPECT_THAT(error_of([&] { display::identity_to_open("two\nlines", false, user(0)); }),
                HasSubstr("one printable word"));
}

}  // namespace
}  // namespace ch45x::test
