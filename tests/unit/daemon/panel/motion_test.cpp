// Animations and paused timers, together with layers, fields, turns, queues and saved state.

#include "tests/support/pictures_in_memory.hpp"
#include "tests/support/simulated_panel.hpp"
#include "tests/unit/daemon/display/geometries.hpp"

namespace ch45x::test {
namespace {

const Caller player{":player", 7, 2};
const Caller stranger{":stranger", 8, 3};

// On digits, these frames read 1, 2 and 3.
const std::string one_two_three = "segments 06 / 5b / 4f --step 1s";

class MovingPanel : public SimulatedPanel {
public:
    MovingPanel()
        : SimulatedPanel(no_refresh + ch455 + "[display.fields]\nleft = [0]\nright = [1, 2, 3]\n") {}

    /// These return the text of the frame afterwards.
    std::string write(const std::string& command, const panel::Output::Done& done = nullptr) {
        panel.write(write_of(command, player), player, done);
        return after(0ms);
    }

    std::string control(ContentKind kind, const RawOptions& options = {}, const Caller& caller = player) {
        panel.show(kind, "", {kind, options}, caller);
        return after(0ms);
    }

    std::string after(std::chrono::milliseconds time) {
        run_for(time);
        wait_until_sent();
        return frame_text(panel.frame());
    }
};

TEST(Animation, LoopsInItsFieldAndIsNotRestartedByTheSameWrite) {
    MovingPanel rig;
    rig.write("text AbC --field right");
    EXPECT_EQ(rig.write(one_two_three + " --field left"), "1ABC");
    EXPECT_EQ(rig.after(1500ms), "2ABC");
    EXPECT_EQ(rig.write(one_two_three + " --field left"), "2ABC");
    EXPECT_EQ(rig.after(1s), "3ABC");
    EXPECT_EQ(rig.after(1s), "1ABC");
}

TEST(Animation, WaitsInTheQueueAndEndsAfterItsPasses) {
    MovingPanel rig;
    bool ended = false;
    rig.write("text A --for 1500ms");
    EXPECT_EQ(
        rig.write(one_two_three + " --queue --passes 2 --wait", [&](const auto& error) { ended = !error; }),
        "A   ");
    EXPECT_EQ(rig.after(2s), "1   ");
    EXPECT_EQ(rig.after(5s), "3   ");
    EXPECT_FALSE(ended);
    EXPECT_EQ(rig.after(1s), "    ");
    EXPECT_TRUE(ended);
}

TEST(Animation, StartsAgainWithEachTurn) {
    MovingPanel rig;
    rig.write(one_two_three + " --layer a --turn 2s");
    rig.write("text A --layer b --turn 2s");
    EXPECT_EQ(rig.after(1500ms), "2   ");
    EXPECT_EQ(rig.after(1s), "A   ");
    EXPECT_EQ(rig.after(2s), "1   ");
}

TEST(Animation, RunsNoTimerWhileItIsCovered) {
    MovingPanel rig;
    rig.write(one_two_three);
    rig.write("text A --layer a");
    rig.after(1min);
    EXPECT_FALSE(rig.run_once(1min));
}

TEST(Pause, HoldsATimerAndRunsNoTimerMeanwhile) {
    MovingPanel rig;
    rig.write("stopwatch 1:23 --priority 5");
    rig.after(2600ms);
    for (int twice = 0; twice < 2; ++twice) {
        EXPECT_EQ(rig.control(ContentKind::Pause, {{"priority", 5}}), " 1.25");
        EXPECT_EQ(rig.after(1h), " 1.25");
    }
    EXPECT_FALSE(rig.run_once(1min));
    rig.control(ContentKind::Resume, {{"priority", 5}});
    EXPECT_EQ(rig.after(500ms), " 1.26");
    EXPECT_EQ(rig.control(ContentKind::Resume, {{"priority", 5}}), " 1.26");
    rig.control(ContentKind::Pause, {{"priority", 5}});
    rig.write("stopwatch --priority 5");
    EXPECT_EQ(rig.after(1500ms), " 0.01");
}

TEST(Pause, DelaysTheEndOfACountdownForItsWaiter) {
    MovingPanel rig;
    bool ended = false;
    rig.write("countdown 3s --field right --wait", [&](const auto& error) { ended = !error; });
    rig.control(ContentKind::Pause, {{"field", "right"}}, stranger);
    EXPECT_EQ(rig.after(1min), " 0.03");
    rig.control(ContentKind::Resume, {{"field", "right"}});
    rig.after(2900ms);
    EXPECT_FALSE(ended);
    rig.after(200ms);
    EXPECT_TRUE(ended);
}

TEST(Pause, LeavesTheOrderAndTheLifetimeOfLayers) {
    MovingPanel rig;
    rig.write("stopwatch --layer track --for 5s");
    rig.write("text A --layer above");
    EXPECT_EQ(rig.control(ContentKind::Pause, {{"layer", "track"}, {"priority", 9}}), "A   ");
    EXPECT_EQ(rig.write("clear --layer above"), " 0.00");
    EXPECT_EQ(rig.after(6s), "    ");
}

TEST(Pause, IsRefusedWithoutATimerOfTheCallers) {
    MovingPanel rig;
    rig.write("clock");
    rig.write("stopwatch --layer track");
    const std::size_t layers = rig.panel.layers().all().size();
    const auto refusal = [&](const RawOptions& options, const Caller& caller) {
        return error_of([&] { rig.control(ContentKind::Pause, options, caller); });
    };
    EXPECT_THAT(refusal({}, player), HasSubstr("\"base\" has no countdown or stopwatch"));
    EXPECT_THAT(refusal({{"layer", "other"}}, player), HasSubstr("\"other\" has no countdown"));
    EXPECT_THAT(refusal({{"field", "none"}}, player), HasSubstr("no field"));
    EXPECT_THAT(refusal({{"layer", "track"}}, stranger), HasSubstr("belongs to user 7"));
    EXPECT_EQ(rig.panel.layers().all().size(), layers);
    EXPECT_EQ(rig.after(1500ms), " 0.01");
}

TEST(Pause, AndAnimationsOutlastAReloadAndARestart) {
    MovingPanel rig;
    rig.write(one_two_three + " --field left");
    rig.write("countdown 9s --field right");
    rig.after(1500ms);
    rig.control(ContentKind::Pause, {{"field", "right"}});
    config::Panel changed = rig.panel.config();
    changed.geometry.scroll_step = 50ms;
    rig.panel.configure(changed);
    EXPECT_EQ(rig.after(1s), "30.08");

    MovingPanel restarted;
    restarted.after(4500ms);
    restarted.panel.restore(save_and_load(rig.panel.saved_state()));
    EXPECT_EQ(restarted.after(0ms), "20.08");
    restarted.control(ContentKind::Resume, {{"field", "right"}});
    EXPECT_EQ(restarted.after(1s), "30.07");
}

}  // namespace
}  // namespace ch45x::test
