#include "display/layers/layers.hpp"
#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

class Turns : public testing::Test {
protected:
    void write(const std::string& command, const std::string& connection = ":1") {
        const Caller caller{connection, 0, 42};
        layers.write(write_of(command, caller), caller, {now});
    }

    /// Returns the text that shows in each of the next seconds.
    std::string watch(unsigned seconds) {
        Strings seen;
        for (unsigned i = 0; i < seconds; ++i, now += 1s) {
            layers.expire(now);
            layers.advance_turns(now, true);
            seen.emplace_back(trim(frame_text(layers.at({now}).frame)));
        }
        return join(seen, " ");
    }

    const display::Geometry geometry = four_digits("[display.fields]\nleft = [0, 1]\nright = [2, 3]\n");
    Instant now;
    display::Layers layers{geometry};
};

TEST_F(Turns, EachLayerHasItsOwnTurnLengthAndASingleLayerNeedsNoTimer) {
    write("text 1 --layer a --turn 2s");
    EXPECT_EQ(watch(1), "1");
    EXPECT_FALSE(layers.next_turn());
    write("text 2 --layer b --turn 1s");
    write("text 3 --tied --turn 3s");
    EXPECT_EQ(watch(11), "1 2 3 3 3 1 1 2 3 3 3");
    EXPECT_EQ(layers.next_turn(), now);
}

TEST_F(Turns, AWriteDoesNotDisturbTheRound) {
    write("text 1 --layer a --turn 3s");
    write("text 2 --layer b --turn 2s");
    Strings seen;
    for (int i = 0; i < 8; ++i) {
        write(i % 2 == 0 ? "text 3 --layer a" : "text 4 --layer b --turn 2s");
        seen.push_back(watch(1));
    }
    EXPECT_EQ(join(seen, " "), "3 3 3 4 4 3 3 3");
}

TEST_F(Turns, TheNextLayerGetsAFullTurnWhenTheCurrentOneIsRemoved) {
    write("text 1 --layer a --turn 3s");
    write("text 2 --layer b --turn 3s --for 2s");
    write("text 3 --tied --turn 3s", ":gone");
    write("text 4 --layer d --turn 2s");
    write("text 5 --layer e --turn 1s");
    EXPECT_EQ(watch(1), "1");
    write("clear --layer a");
    EXPECT_EQ(watch(2), "2 3");
    layers.remove_client(":gone");
    EXPECT_EQ(watch(5), "4 4 5 4 4");
}

TEST_F(Turns, ALayerIsNotStarvedByNewLayersOrByBeingCleared) {
    write("text 1 --layer a --turn 1s");
    write("text 2 --layer b --turn 1s");
    write("text 3 --layer c --turn 1s");
    Strings seen;
    for (int i = 4; i < 9; ++i) {
        seen.push_back(watch(1));
        write(fmt::format("text {0} --layer {0} --turn 1s", i));
        write("clear --layer c");
        layers.advance_turns(now - 1ms, true);
        write("text 3 --layer c --turn 1s");
    }
    EXPECT_EQ(join(seen, " "), "1 2 3 4 1");
}

TEST_F(Turns, ARoundIsPausedWhileItIsCoveredOrDark) {
    write("text 1 --layer a --turn 2s");
    write("text 2 --layer b --turn 2s");
    EXPECT_EQ(watch(3), "1 1 2");
    write("text 9 --for 3s");
    EXPECT_EQ(watch(3), "9 9 9");
    EXPECT_FALSE(layers.next_turn());
    EXPECT_EQ(watch(2), "2 1");
    layers.advance_turns(now, false);
    EXPECT_FALSE(layers.next_turn());
    now += 1h;
    EXPECT_EQ(watch(2), "1 2");
}

TEST_F(Turns, EachFieldAndPriorityHasItsOwnRound) {
    write("text 11 --layer a --field left --turn 1s");
    write("text 22 --layer b --field left --turn 1s");
    write("text 33 --layer c --field right --turn 2s");
    write("text 44 --layer d --field right --turn 1s");
    write("text 55 --layer e --field right --turn 1s --priority 0");
    EXPECT_EQ(watch(4), "1133 2233 1144 2233");
    write("text 44 --layer d --field right --priority 2");
    EXPECT_EQ(watch(2), "1144 2244");
}

TEST_F(Turns, AScrollBeginsAgainWithEachTurn) {
    write("text 1 --layer a --turn 1s");
    write("text 23456789 --layer b --turn 5s --step 1s");
    EXPECT_EQ(watch(8), "1 2345 2345 2345 3456 4567 1 2345");
}

TEST_F(Turns, NeedANamedLayerAndEndWhenItIsCleared) {
    for (const char* command :
         {"text 1 --turn 1s", "text 1 --turn 1s --for 5s", "text 1 --turn 1s --field left"}) {
        EXPECT_THAT(error_of([&] { write(command); }), HasSubstr("--layer")) << command;
    }
    write("text 1 --layer a --turn 1s");
    write("text 2 --layer b --turn 1s");
    write("clear --layer b");
    write("text 2 --layer b");
    EXPECT_EQ(watch(3), "2 2 2");
}

TEST_F(Turns, IdleContentShowsWhereNoLayerHasAny) {
    layers.set_idle({{content_of("text 1234")}}, now);
    EXPECT_EQ(watch(1), "1234");
    write("text 99 --field right");
    EXPECT_EQ(watch(1), "1299");
    write("text 5 --layer low --priority -2147483648 --for 1s");
    EXPECT_EQ(watch(2), "5 99 1299");
    layers.set_idle({{content_of("text 7"), "left"}}, now);
    EXPECT_EQ(watch(1), "7 99");
}

}  // namespace
}  // namespace ch45x::test
