#include "panel/panels.hpp"

#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

const std::string rear_chip = chip_table("ch455", "i2c = 2\n");

/// Runs `panel::Panels` on a simulated chip that stays attached across reloads, as a real one does.
class Panels : public testing::Test, protected SimulatedMachine {
protected:
    Panels() {
        panels.listeners.on_added = [this](panel::Panel& panel, panel::Panels::Origin origin) {
            file_panel = origin == panel::Panels::Origin::File ? &panel : file_panel;
        };
        apply(ch455);
    }

    void apply(const std::string& toml) { panels.apply({{parse(toml)}, {}}); }
    [[nodiscard]] panel::Panel& front() const { return *file_panel; }

    void tap(Crossing at) {
        const std::uint64_t reads = module->record.key_reads;
        module->chips.front().press(at);
        board.settle(*module);
        ASSERT_TRUE(until([&] { return module->record.key_reads > reads; }));
        module->chips.front().release(std::nullopt);
        ASSERT_TRUE(until([&] { return !front().keypad().any_down(); }));
    }

    std::shared_ptr<sim::Module> module = board.attach(panel::module_spec_for(parse(ch455).chips.front()));
    panel::Panel* file_panel = nullptr;
    panel::Panels panels{{loop, pins}, {""}, {}};
};

// The simulator has no chip named "unknown", so the panel cannot start until the name is corrected.
TEST(Reload, AFailedPanelDoesNotAffectOthersAndRecovers) {
    chip::Model model = *chip::find_model("ch455");
    model.name = "unknown";
    SimulatedMachine machine;
    std::vector<panel::Panel*> both;
    panel::Panels panels({machine.loop, machine.pins, &machine.board}, {""}, {});
    panels.listeners.on_added = [&](panel::Panel& panel, auto /*origin*/) { both.push_back(&panel); };
    config::LoadResult loaded{{parse(ch455), config::parse_panel("rear", rear_chip, "rear.toml")}, {}};
    panels.apply(loaded);
    panel::Panel& front = *both.at(0);
    front.listeners.on_change = [] { throw std::bad_alloc(); };

    loaded.panels[0].chips[0].model = &model;
    loaded.panels[1].chips[0].fields[chip::Field::SevenSegment] = 1;
    panels.apply(loaded);
    EXPECT_EQ(both.at(1)->output().state(), panel::State::Ok);

    std::string answer;
    front.write({display::Text{"2"}});
    front.when_shown(
        [&](const std::optional<Error>& failure) { answer = failure ? failure->what() : "shown"; });
    EXPECT_TRUE(machine.until([&] { return !answer.empty(); }));
    EXPECT_THAT(answer, AllOf(HasSubstr("offline"), HasSubstr("unknown")));
    model.name = "ch455";
    ASSERT_TRUE(machine.until([&] { return front.output().state() == panel::State::Ok; }));
    EXPECT_EQ(hex_bytes(front.chips().simulation()->lit()), "5b 00 00 00");
}

TEST_F(Panels, ANewRefreshPeriodTakesEffectImmediately) {
    apply("refresh_ms = 3600000\n" + ch455);
    module->chips.front().poke(0, 0xff);
    apply("refresh_ms = 10\n" + ch455);
    EXPECT_TRUE(until([&] { return module->lit().at(0) == 0; }));
}

TEST_F(Panels, ManualModeSurvivesAReloadAndATrial) {
    front().chips().write(0, "digit 1 a5");
    apply("refresh_ms = 10\n" + ch455);
    EXPECT_EQ(hex_bytes(module->lit()), "00 a5 00 00");

    panels.begin_trial(parse(ch455), ":1");
    EXPECT_EQ(hex_bytes(module->lit()), "00 00 00 00");
    panels.remove_client(":1");
    EXPECT_EQ(hex_bytes(module->lit()), "00 a5 00 00");
}

TEST_F(Panels, SleepSurvivesATrialAndAChangeOfChips) {
    front().set_asleep(true);
    panels.begin_trial(parse(ch455), ":1");
    panels.remove_client(":1");
    EXPECT_TRUE(module->chips.front().state().asleep);
    apply(chip_table("ch455", i2c));
    EXPECT_TRUE(module->chips.front().state().asleep);
}

TEST_F(Panels, ATrialCannotReadWhatWasTypedInAGrab) {
    front().keypad().grab(":door");
    tap({1, 4});
    EXPECT_THAT(error_of([&] { panels.begin_trial(parse(ch455), ":1"); }), HasSubstr("grabbed"));
    EXPECT_EQ(front().output().state(), panel::State::Ok);
    panels.remove_client(":door");
    panel::Panel& trial = panels.begin_trial(parse(ch455), ":1");
    EXPECT_THAT(error_of([&] { trial.read_chip(0, "key"); }), HasSubstr("secret"));
}

TEST_F(Panels, TheFirstKeyCodeDoesNotRevealAKeyFromAnEarlierGrab) {
    front().keypad().grab(":door");
    tap({1, 4});
    panels.remove_client(":door");
    // The chip still holds that key code when the panel starts again.
    panels.begin_trial(parse(ch455), ":1");
    panels.remove_client(":1");
    EXPECT_THAT(error_of([&] { front().read_chip(0, "first-key"); }), HasSubstr("secret"));
    tap({0, 0});
    EXPECT_EQ(front().read_chip(0, "first-key") & 0x3f, 0x04);
}

TEST(Timer, FollowsTheClockOfItsLoop) {
    SimulatedMachine machine;
    int calls = 0;
    loop::Timer timer(machine.loop, [&] { ++calls; });
    timer.set_in(24h);
    machine.run_for(24h - 1ms);
    EXPECT_EQ(calls, 0);
    machine.run_for(2ms);
    EXPECT_EQ(calls, 1);
}

TEST(Timer, FiresAgainIfItsCallbackThrows) {
    SimulatedMachine machine;
    int calls = 0;
    loop::Timer timer(machine.loop, [&] {
        if (++calls == 1) {
            throw std::bad_alloc();
        }
    });
    timer.set_in(0ms);
    EXPECT_TRUE(machine.until([&] { return calls == 2; }));
    EXPECT_FALSE(timer.running());
}

}  // namespace
}  // namespace ch45x::test
