#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

// The sanitizers are slow, so with them only every seventh call is tested. The stride must be odd, because
// the tests choose between two texts by the parity of the call.
#ifdef __SANITIZE_ADDRESS__
constexpr std::uint64_t stride = 7;
#else
constexpr std::uint64_t stride = 1;
#endif

class AtAnyCall : public testing::TestWithParam<Wiring> {};

INSTANTIATE_TEST_SUITE_P(EveryWiring, AtAnyCall, testing::ValuesIn(wirings),
                         testing::PrintToStringParamName());

/// A panel that should show 1234, on its own board, where a fault happens at one device call.
struct FaultyRun : SimulatedMachine {
    FaultyRun(const Wiring& wiring, std::uint64_t faulty_call)
        : call(faulty_call),
          panel({loop, pins},
                parse("refresh_ms = 50\n" + wiring.toml + "[display]\nstart_text = \"1234\"\n")),
          module(board.attach(panel::module_spec_for(panel.config().chips.front()))) {
        module->chips.front().never_acknowledges = !wiring.acknowledges;
        panel.listeners.on_key = [this](const keypad::Event& /*event*/, const auto& /*connection*/) {
            ++key_events;
        };
    }

    [[nodiscard]] bool works() const {
        const Bytes lit = module->lit();
        return panel.output().state() == panel::State::Ok &&
               hex_bytes({lit.begin(), lit.begin() + 4}) == "06 5b 4f 66" &&
               module->chips.back().scans_keys();
    }

    std::uint64_t call;
    unsigned key_events = 0;
    panel::Panel panel;
    std::shared_ptr<sim::Module> module;
};

std::uint64_t count_start_calls(const Wiring& wiring) {
    FaultyRun run(wiring, 0);
    run.panel.start();
    return run.board.calls;
}

std::uint64_t count_unpowered_retry_calls(const Wiring& wiring) {
    FaultyRun run(wiring, 0);
    run.module->set_power(false);
    run.panel.start();
    const std::uint64_t before = run.board.calls;
    run.until([&] { return run.board.calls > before; });
    run.panel.chips().flush();
    return run.board.calls - before;
}

/// For each of `calls` device calls, makes a panel, passes it to `begin`, and waits until it is `done`.
void sweep(const Wiring& wiring, std::uint64_t calls, const std::function<void(FaultyRun&)>& begin,
           const std::function<bool(FaultyRun&)>& done) {
    EXPECT_GT(calls, 0);
    for (std::uint64_t call = 1; call <= calls; call += stride) {
        FaultyRun run(wiring, call);
        begin(run);
        ASSERT_TRUE(run.until([&] { return done(run); })) << call;
    }
}

TEST_P(AtAnyCall, AChipThatLeavesResetWorksOnceItIsReportedOnline) {
    const auto power_up_at_the_call = [](FaultyRun& run) {
        run.module->set_power(false);
        run.panel.start();
        // The chip's time is frozen until the call, and then jumps past the end of its reset.
        run.board.uptime = [&run, end = run.board.calls + run.call, frozen = run.loop.now() - 1s] {
            return run.board.calls < end ? frozen : run.loop.now();
        };
        run.module->set_power(true);
    };
    sweep(GetParam(), count_unpowered_retry_calls(GetParam()), power_up_at_the_call, [](FaultyRun& run) {
        if (run.panel.output().state() == panel::State::Offline) {
            return false;
        }
        run.panel.chips().flush();
        EXPECT_TRUE(run.works()) << run.call;
        EXPECT_EQ(run.key_events, 0) << run.call;
        EXPECT_THAT(run.module->record.violations, IsEmpty()) << run.call;
        return true;
    });
}

// In the next three tests a failed call may interrupt a frame, so the chips' violations are ignored.
TEST_P(AtAnyCall, AFailedStartIsRetried) {
    unsigned unaffected = 0;
    const auto fail_at_the_call = [&](FaultyRun& run) {
        run.board.failing_call = run.call;
        run.panel.start();
        unaffected += run.works() ? 1 : 0;
    };
    sweep(GetParam(), count_start_calls(GetParam()), fail_at_the_call, &FaultyRun::works);
    // Only the calls that check for SDA held low may fail without any effect.
    EXPECT_LE(unaffected, GetParam().toml.find(i2c) != std::string::npos ? 3 : 0);
}

TEST_P(AtAnyCall, AFailedWriteIsRetried) {
    SimulatedPanel rig(GetParam());
    for (std::uint64_t call = 1; rig.board.calls >= rig.board.failing_call.value_or(0); call += stride) {
        rig.board.failing_call = rig.board.calls + call;
        ASSERT_EQ(rig.show(call % 2 == 0 ? "12" : "34"), "") << call;
        ASSERT_EQ(rig.lit(2), call % 2 == 0 ? "06 5b" : "4f 66") << call;
    }
    EXPECT_GT(rig.panel.counters().at("faults"), 0);
    EXPECT_THAT(rig.events, IsEmpty());
    rig.chips().module().record.violations.clear();
}

TEST_P(AtAnyCall, AFailedKeyReadLosesNoKey) {
    SimulatedPanel rig(no_refresh + GetParam().toml + "[keys]\npoll_ms = 1\n");
    const Strings keys{GetParam().key, GetParam().key.substr(0, GetParam().key.size() - 1) + "1"};
    rig.chips().press(keys[0]);
    rig.take_events(1);
    for (std::uint64_t call = 1; rig.board.calls >= rig.board.failing_call.value_or(0) && call < 200;
         ++call) {
        rig.board.failing_call = rig.board.calls + call;
        rig.chips().press(keys[call % 2]);
        ASSERT_THAT(rig.take_events(2),
                    ElementsAre(keys[1 - call % 2] + " release", keys[call % 2] + " press"))
            << call;
        rig.wait_until_sent();
    }
    EXPECT_GT(rig.panel.counters().at("faults"), 0);
    rig.chips().module().record.violations.clear();
}

}  // namespace
}  // namespace ch45x::test
