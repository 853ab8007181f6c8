// Tests of fields, and of passing and queued messages.

#include <algorithm>

#include "display/layers/layers.hpp"
#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

display::Geometry eight_digits(const std::string& keys) {
    return parse(ch452 + "[display]\n" + keys).geometry;
}

class Fields : public testing::Test {
protected:
    std::string show(const std::string& command) {
        layers.write(write_of(command), {":1", 0, 42}, {now});
        return after(0ms);
    }

    /// Advances the time, stopping at each expiry as the daemon's timer does. Returns the text that then
    /// shows.
    std::string after(std::chrono::milliseconds time) {
        const Instant end = now + time;
        do {
            now = std::min(end, layers.next_expiry().value_or(end));
            layers.expire(now);
        } while (now < end);
        return frame_text(layers.at({now}).frame);
    }

    Instant now;
    display::Layers layers{eight_digits("fields = { volts = [0, 1, 2, 3], amps = [4, 5, 6] }")};
};

TEST_F(Fields, AreLaidOutAndScrolledLikePanelsOfTheirSize) {
    EXPECT_EQ(show("number 12.5 --field volts"), " 12.5    ");
    EXPECT_EQ(show("number 0.256 --field amps"), " 12.50.26 ");
    EXPECT_EQ(show("text 56789 --field amps"), " 12.5567 ");
    EXPECT_EQ(after(900ms), " 12.5678 ");
    EXPECT_EQ(show("set-digit 0 - --field volts"), "-12.5678 ");
}

TEST_F(Fields, EachPositionShowsTheHighestLayerThatCoversIt) {
    show("text 88888888");
    EXPECT_EQ(show("text 1 --field amps"), "88881  8");
    EXPECT_EQ(show("text 2 --field volts --priority -1"), "88881  8");
    EXPECT_EQ(show("text 3 --field volts --layer high --priority 5"), "3   1  8");
    EXPECT_EQ(show("text 44444444 --priority 2"), "3   4444");
    EXPECT_EQ(show("text 5 --for 1s"), "5       ");
    EXPECT_EQ(after(1s), "3   4444");
    show("clear --priority 2");
    show("clear --layer high");
    EXPECT_EQ(show("clear"), "2   1   ");
}

TEST_F(Fields, TheSamePriorityIsASeparateLayerInEachField) {
    show("text 1 --field volts --priority 3");
    EXPECT_EQ(show("text 2 --field amps --priority 3"), "1   2   ");
    EXPECT_EQ(show("clear --field volts --priority 3"), "    2   ");
}

TEST_F(Fields, ARefusedWriteChangesNothing) {
    show("text 1 --layer a --field volts");
    EXPECT_THAT(error_of([&] { show("text 2 --layer a --field ampz"); }), HasSubstr("\"amps\"?"));
    EXPECT_THAT(error_of([&] { show("segments 1234 --layer a --field amps"); }), HasSubstr("3 positions"));
    EXPECT_EQ(after(0ms), "1       ");
}

TEST_F(Fields, ContentFollowsItsFieldThroughAReload) {
    show("number 12 --field volts");
    show("number 34 --field amps --layer a");
    EXPECT_THAT(layers.set_geometry(eight_digits("fields = { volts = [6, 7], ohms = [0] }")),
                ElementsAre(HasSubstr("amps")));
    EXPECT_EQ(show("text 9 --field ohms"), "9     12");
}

TEST_F(Fields, BlinkingAppliesOnlyWhileItsContentShows) {
    show("text 1 --field amps --blink");
    EXPECT_THAT(layers.at({now}).frame.blinking, ElementsAre(4, 5, 6));
    show("text 2 --for 1s");
    EXPECT_THAT(layers.at({now}).frame.blinking, IsEmpty());
}

TEST_F(Fields, CoveredContentNeedsNoTimer) {
    show("stopwatch --field volts");
    EXPECT_EQ(layers.at({now}).until, now + 1s);
    show("text 1 --field volts --layer a");
    EXPECT_FALSE(layers.at({now}).until);
}

using Messages = Fields;

TEST_F(Messages, TheLastPassEndsAsItsLastCellLeaves) {
    show("text 88888888");
    Strings seen{show("text 1234 --field amps --passes 2 --step 100ms")};
    while (layers.next_expiry()) {
        if (const std::string next = after(100ms); next != seen.back()) {
            seen.push_back(next);
        }
    }
    std::ranges::for_each(seen, [](std::string& all) { all = all.substr(4, 3); });
    EXPECT_THAT(seen, ElementsAre("123", "234", "34 ", "4  ", "   ", "  1", " 12", "123", "234", "34 ", "4  ",
                                  "888"));
}

TEST_F(Messages, TextThatFitsLastsAsLongAsAPassWould) {
    show("text 1234 --field amps --passes 1");
    const std::optional<Instant> scrolled = layers.next_expiry();
    EXPECT_EQ(after(1min), "        ");
    show("text 1234 --field volts --passes 1");
    EXPECT_EQ(layers.next_expiry(), *scrolled + 1min);
}

TEST_F(Messages, AQueuedMessageStartsItsLifetimeWhenItShows) {
    show("text 1 --for 2s");
    show("countdown 9s --for 3s --queue");
    EXPECT_EQ(show("text 3 --for 1s --queue"), "1       ");
    EXPECT_EQ(after(2s), "   0.00.09");
    EXPECT_EQ(after(2999ms), "   0.00.07");
    EXPECT_EQ(after(1ms), "3       ");
    EXPECT_EQ(after(1s), "        ");
}

TEST_F(Messages, EachFieldHasAQueueOfItsOwn) {
    show("text 1 --for 2s --queue --field volts");
    EXPECT_EQ(show("text 2 --for 1s --queue --field amps"), "1   2   ");
    show("text 3 --for 1s --queue");
    EXPECT_EQ(after(1s), "1       ");
    EXPECT_EQ(after(1s), "3       ");
}

TEST_F(Messages, QueueNeedsAPassingMessageAndWaitNeedsAnEnd) {
    EXPECT_THAT(error_of([&] { show("text 1 --queue"); }), HasSubstr("--for or --passes"));
    EXPECT_THAT(error_of([&] { show("text 1 --queue --for 1s --layer a"); }), HasSubstr("without --layer"));
    EXPECT_THAT(error_of([&] { show("stopwatch --wait"); }), HasSubstr("no end"));
}

}  // namespace
}  // namespace ch45x::test
