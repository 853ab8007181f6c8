// Single cases of a shared panel. The model tests combine the same rules at random.

#include "common/protocol/led_flags.hpp"
#include "tests/support/dialogs.hpp"
#include "tests/support/simulated_panel.hpp"
#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

const Caller root_caller{":root", root_user, 1};
const Caller first_user{":first", 7, 2};
const Caller second_user{":second", 8, 3};

class SharedPanel : public SimulatedPanel {
public:
    explicit SharedPanel(const std::string& keys = "")
        : SimulatedPanel(no_refresh + ch455 + "[keys.map]\n4 = [0, 0]\nok = [2, 0]\n" + keys) {}

    /// These return the text of the frame afterwards.
    std::string write(const std::string& command, const Caller& caller = root_caller) {
        panel.write(write_of(command, caller), caller);
        return after(0ms);
    }

    std::string clear(const RawOptions& options, const Caller& caller) {
        panel.show(ContentKind::Clear, "", {ContentKind::Clear, options}, caller);
        return after(0ms);
    }

    std::string after(std::chrono::milliseconds time) {
        run_for(time);
        wait_until_sent();
        return frame_text(panel.frame());
    }

    void set_point(LedState state, const RawOptions& options = {}, const Caller& caller = root_caller) {
        panel.set_led("point3", state, {"led", led_flag::all(), options}, caller);
    }
};

TEST(LayerNames, AGeneratedNameThatAnotherUserChoseIsAnotherLayer) {
    SharedPanel rig;
    rig.write("text 1 --layer priority-5", first_user);
    rig.write("text 2 --layer priority-7-user-8 --priority -1", first_user);
    EXPECT_EQ(rig.write("text 3 --priority 5"), "3   ");
    EXPECT_EQ(rig.write("text 4 --layer priority-5", first_user), "3   ");
    EXPECT_EQ(rig.write("text 5 --layer priority-5"), "5   ");
    EXPECT_EQ(rig.write("text 6 --priority 7", second_user), "6   ");
    EXPECT_EQ(rig.write("clear --layer priority-7-user-8", second_user), "5   ");
    EXPECT_EQ(rig.write("clear --layer priority-5"), "4   ");
    EXPECT_EQ(rig.write("clear --layer priority-5"), "2   ");
}

TEST(LayerNames, AConnectionsOwnLayerCanBeClearedOnlyByItsUserAndRoot) {
    SharedPanel rig;
    rig.write("text 1 --layer mqtt --priority -5", second_user);
    EXPECT_EQ(rig.write("text 2 --layer mqtt --own", first_user), "2   ");
    EXPECT_EQ(rig.write("clear --layer mqtt", second_user), "2   ");
    EXPECT_EQ(rig.write("clear --layer mqtt"), "    ");
}

TEST(ClearSeveral, ReachesTheCallersLayersOrForRootEveryones) {
    SharedPanel rig;
    rig.write("text 1");
    rig.write("text 2 --layer a --priority 3", first_user);
    rig.write("text 3 --for 5h", first_user);
    rig.write("text 4 --for 5h", second_user);
    rig.write("text 5 --for 5h --queue", second_user);
    EXPECT_EQ(rig.clear({{"messages", true}}, second_user), "3   ");
    EXPECT_EQ(rig.clear({{"all", true}}, second_user), "3   ");
    EXPECT_EQ(rig.clear({{"messages", true}}, root_caller), "2   ");
    EXPECT_EQ(rig.clear({{"all", true}}, root_caller), "    ");
    rig.write("text 6 --layer a", first_user);
    EXPECT_EQ(rig.write("text 7 --priority 2"), "6   ");
    EXPECT_THAT(error_of([&] { rig.clear({{"all", true}, {"layer", "a"}}, root_caller); }),
                HasSubstr("one or the other"));
}

TEST(PromptEcho, IsCoveredOnlyByAPassingMessageUntilTheNextKey) {
    SharedPanel rig;
    rig.panel.keypad().open_dialog(prompt_request({}), root_caller, rig.loop.now());
    EXPECT_EQ(rig.write("text 8888 --layer a --priority 2147483647", first_user), "_   ");
    EXPECT_EQ(rig.write("text 9999 --layer b --priority 2147483647 --for 1h", first_user), "_   ");
    EXPECT_EQ(rig.write("text 1111 --for 1h --brightness 0", first_user), "1111");
    EXPECT_EQ(rig.panel.light().effective_percent(), 100);
    rig.chips().inject_fault("blip 4");
    EXPECT_EQ(rig.after(100ms), "4_  ");
    EXPECT_EQ(rig.clear({{"all", true}}, root_caller), "4_  ");
}

TEST(MessageQueue, LaterMessagesAndLowerOnesDelayNothing) {
    SharedPanel rig;
    rig.write("text 1 --for 1h --priority -1", first_user);
    rig.write("text 2 --for 2s", first_user);
    rig.write("text 3 --for 2s --queue", second_user);
    EXPECT_EQ(rig.write("text 4 --for 1h", first_user), "4   ");
    EXPECT_EQ(rig.after(2100ms), "3   ");
    EXPECT_EQ(rig.after(2s), "4   ");
}

TEST(DarkPanel, IsLitByAQueuedMessageButNotByAnExpiry) {
    SharedPanel rig("[display]\ndark_after_ms = 1000\n");
    rig.write("text 1 --for 3s");
    rig.write("text 2 --for 3s --queue");
    rig.after(2s);
    EXPECT_EQ(rig.lit(1), "00");
    rig.after(1500ms);
    EXPECT_EQ(rig.lit(1), "5b");
    rig.after(2600ms);
    EXPECT_TRUE(rig.panel.light().is_dark());
}

TEST(DarkPanel, HasACurrentFrameWithoutATimer) {
    SharedPanel rig;
    rig.panel.set_on(false);
    rig.write("stopwatch");
    EXPECT_FALSE(rig.run_once(65s));
    EXPECT_EQ(frame_text(rig.panel.frame()), " 1.05");
}

TEST(ContentBrightness, ReplacesTheNightButNotOff) {
    SharedPanel rig("[night]\nfrom = '0:00'\nto = '23:59'\nbrightness = 0\n");
    rig.write("text 8 --for 2s --brightness 50");
    EXPECT_EQ(rig.lit(1), "7f");
    EXPECT_EQ(rig.chip().sixteenths(), 8);
    rig.panel.set_on(false);
    rig.after(0ms);
    EXPECT_EQ(rig.lit(1), "00");
    rig.panel.set_on(true);
    rig.after(2s);
    EXPECT_THAT(rig.panel.light().dark, ElementsAre(Darkness::Night));
}

TEST(BlinkAt, CountsWithinTheFieldAndGoesWithItsContent) {
    SharedPanel rig("[display.fields]\nright = [2, 3]\n");
    rig.write("text 1111");
    rig.write("text 88 --field right --layer a --blink-at 0");
    EXPECT_EQ(hex_bytes(rig.panel.blinking_frame().segments), "00 00 7f 00");
    EXPECT_THAT(error_of([&] { rig.write("text 88 --field right --blink-at 2"); }), HasSubstr("position 2"));
    rig.write("clear --layer a");
    EXPECT_EQ(hex_bytes(rig.panel.blinking_frame().segments), "00 00 00 00");
}

TEST(BlinkAt, ChangedContentStartsLit) {
    SharedPanel rig;
    rig.write("text 1 --blink-at 0");
    ASSERT_TRUE(rig.until([&] { return rig.lit(1) == "00"; }));
    rig.write("text 8 --blink-at 0");
    EXPECT_EQ(rig.lit(1), "7f");
    EXPECT_TRUE(rig.until([&] { return rig.lit(1) == "00"; }));
}

TEST(TemporaryLed, ReturnsToTheLastingStateAndIsNotSaved) {
    SharedPanel rig;
    rig.set_point(LedState::On);
    rig.set_point(LedState::Off, {{"tied", true}}, first_user);
    rig.set_point(LedState::On, {{"for_ms", 1000}}, second_user);
    EXPECT_EQ(rig.after(900ms), "    .");
    EXPECT_EQ(rig.after(200ms), "    ");
    EXPECT_EQ(rig.panel.saved_state().indicators.leds.at("point3"), LedState::On);
    rig.panel.remove_client(first_user.connection);
    EXPECT_EQ(rig.after(0ms), "    .");
}

TEST(StartText, EndsAfterItsTimeUnlessItWasReplaced) {
    const std::string keys = "[display]\nstart_text = '1'\nstart_ms = 2000\n[idle]\ntext = '2'\n";
    SharedPanel untouched(keys);
    EXPECT_EQ(untouched.after(1900ms), "1   ");
    EXPECT_EQ(untouched.after(200ms), "2   ");
    SharedPanel restarted(keys);
    restarted.panel.restore(untouched.panel.saved_state());
    EXPECT_EQ(restarted.after(0ms), "2   ");
    SharedPanel written(keys);
    written.write("text 3");
    EXPECT_EQ(written.after(3s), "3   ");
}

}  // namespace
}  // namespace ch45x::test
