#include "panel/panels.hpp"

#include "tests/support/bench_top.hpp"

namespace ch45x::test {
namespace {

const std::string rear_chip = chip_table("ch455", "i2c = 2\n");

/// The daemon's panels, on chips that stay plugged in as real ones do.
class Panels : public testing::Test {
protected:
    Panels() {
        panels.listeners.on_added = [this](panel::Panel& panel, panel::Panels::Origin origin) {
            if (origin == panel::Panels::Origin::File) {
                by_name[panel.config().name] = &panel;
            }
        };
        adopt(ch455);
    }

    void adopt(const std::string& front_toml, const std::string& rear_toml = rear_chip) {
        panels.adopt({{parse(front_toml), config::parse_panel("rear", rear_toml, "rear.toml")}, {}});
    }

    panel::Panel& front() { return *by_name.at("front"); }
    panel::Panel& rear() { return *by_name.at("rear"); }

    void tap(Crossing at) {
        const std::uint64_t reads = module->record.key_reads;
        module->chips.front().press(at);
        board.settle(*module);
        ASSERT_TRUE(run_until(loop, [&] { return module->record.key_reads > reads; }));
        module->chips.front().release(std::nullopt);
        ASSERT_TRUE(run_until(loop, [&] { return !front().keypad().any_down(); }));
    }

    loop::Loop loop;
    sim::Board board;
    std::shared_ptr<sim::Module> module = board.fit(panel::fitting_of(parse(ch455).chips.front()));
    std::shared_ptr<sim::Module> rear_module = board.fit(panel::fitting_of(parse(rear_chip).chips.front()));
    wire::PinPool pins{board};
    std::map<std::string, panel::Panel*> by_name;
    panel::Panels panels{{loop, pins}, "", ""};
};

TEST_F(Panels, AFailureInOneDuringAReloadHarmsNoOtherAndHeals) {
    bool failing = true;
    front().listeners.on_change = [&] {
        if (failing) {
            throw std::bad_alloc();
        }
    };
    rear().write({display::Text{"1"}});
    adopt(chip_table("ch455", i2c), rear_chip + "seven_segment = true\n");
    EXPECT_EQ(rear().output().state(), panel::State::Ok);
    EXPECT_EQ(hex_bytes(rear_module->lit()), "06 00 00 00");

    std::string answer;
    front().write({display::Text{"2"}});
    front().when_shown(
        [&](const std::optional<Error>& failure) { answer = failure ? failure->what() : "shown"; });
    EXPECT_TRUE(run_until(loop, [&] { return !answer.empty(); }));
    failing = false;
    EXPECT_TRUE(run_until(
        loop, [&] { return front().output().state() == panel::State::Ok && module->lit().at(0) == 0x5b; }));
    EXPECT_THAT(front().config().keys.digs, IsEmpty());
}

TEST_F(Panels, ChipModeOutlastsAReloadOfTheRefreshAndATrial) {
    front().chips().write(0, "digit 1 a5");
    adopt("refresh_ms = 10\n" + ch455);
    EXPECT_EQ(hex_bytes(module->lit()), "00 a5 00 00");
    const std::uint64_t reads = module->record.key_reads;
    EXPECT_TRUE(run_until(loop, [&] { return module->record.key_reads > reads + 30; }))
        << "the new period counts";

    panels.begin_trial(parse(ch455), ":1");
    EXPECT_EQ(hex_bytes(module->lit()), "00 00 00 00");
    panels.forget(":1");
    EXPECT_EQ(hex_bytes(module->lit()), "00 a5 00 00");
}

TEST_F(Panels, SleepOutlastsATrialAndOtherChips) {
    front().set_asleep(true);
    panels.begin_trial(parse(ch455), ":1");
    panels.forget(":1");
    EXPECT_TRUE(module->chips.front().state().asleep);
    adopt(chip_table("ch455", i2c));
    EXPECT_TRUE(module->chips.front().state().asleep);
}

TEST_F(Panels, ATrialCannotReadWhatWasTypedInAGrab) {
    front().keypad().grab(":door");
    tap({1, 4});
    EXPECT_THAT(error_of([&] { panels.begin_trial(parse(ch455), ":1"); }), HasSubstr("grabbed"));
    EXPECT_EQ(front().output().state(), panel::State::Ok);
    panels.forget(":door");
    panel::Panel& trial = panels.begin_trial(parse(ch455), ":1");
    EXPECT_THAT(error_of([&] { trial.read_chip(0, "key"); }), HasSubstr("secret"));
}

TEST_F(Panels, TheFirstKeyCodeDoesNotGiveASecretAwayLater) {
    front().keypad().grab(":door");
    tap({1, 4});
    panels.forget(":door");
    // The chip still holds that code when the panel makes contact again.
    panels.begin_trial(parse(ch455), ":1");
    panels.forget(":1");
    EXPECT_THAT(error_of([&] { front().read_chip(0, "first-key"); }), HasSubstr("secret"));
    tap({0, 0});
    EXPECT_EQ(front().read_chip(0, "first-key") & 0x3f, 0x04);
}

TEST(Timer, OneWhoseCallbackThrowsFiresAgain) {
    loop::Loop loop;
    int calls = 0;
    loop::Timer timer(loop, [&] {
        if (++calls == 1) {
            throw std::bad_alloc();
        }
    });
    timer.set_in(0ms);
    EXPECT_TRUE(run_until(loop, [&] { return calls == 2; }));
    EXPECT_FALSE(timer.running());
}

}  // namespace
}  // namespace ch45x::test
