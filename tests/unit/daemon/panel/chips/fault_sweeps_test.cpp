#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

// The sanitizers are slow, so under them the sweeps take a sample. It is odd, since writes alternate by it.
#ifdef __SANITIZE_ADDRESS__
constexpr std::uint64_t stride = 7;
#else
constexpr std::uint64_t stride = 1;
#endif

class AtAnyCall : public testing::TestWithParam<Wiring> {};

INSTANTIATE_TEST_SUITE_P(EveryWiring, AtAnyCall, testing::ValuesIn(wirings),
                         testing::PrintToStringParamName());

/// A panel that is to show 1234 on a board of its own, where something happens at one device call.
struct Unlucky : SimulatedMachine {
    Unlucky(const Wiring& wiring, std::uint64_t unlucky_call)
        : call(unlucky_call),
          panel({loop, pins},
                parse("refresh_ms = 50\n" + wiring.toml + "[display]\nstart_text = \"1234\"\n")),
          module(board.attach(panel::module_spec_for(panel.config().chips.front()))) {
        module->chips.front().silent = !wiring.acknowledges;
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

std::uint64_t calls_of_a_start(const Wiring& wiring) {
    Unlucky one(wiring, 0);
    one.panel.start();
    return one.board.calls;
}

std::uint64_t calls_of_a_try_without_power(const Wiring& wiring) {
    Unlucky one(wiring, 0);
    one.module->set_power(false);
    one.panel.start();
    const std::uint64_t before = one.board.calls;
    one.until([&] { return one.board.calls > before; });
    one.panel.chips().finish();
    return one.board.calls - before;
}

/// For each of `calls` device calls, makes a panel, passes it to `begin`, and waits until it is `done`.
void sweep(const Wiring& wiring, std::uint64_t calls, const std::function<void(Unlucky&)>& begin,
           const std::function<bool(Unlucky&)>& done) {
    EXPECT_GT(calls, 0);
    for (std::uint64_t call = 1; call <= calls; call += stride) {
        Unlucky one(wiring, call);
        begin(one);
        ASSERT_TRUE(one.until([&] { return done(one); })) << call;
    }
}

TEST_P(AtAnyCall, AChipThatComesOutOfResetIsRightOnceItIsSaidToBeBack) {
    const auto power_up_at_the_call = [](Unlucky& one) {
        one.module->set_power(false);
        one.panel.start();
        // The chip's time stands still until the call, and then leaps past the end of its reset.
        one.board.uptime = [&one, end = one.board.calls + one.call, still = one.loop.now() - 1s] {
            return one.board.calls < end ? still : one.loop.now();
        };
        one.module->set_power(true);
    };
    sweep(GetParam(), calls_of_a_try_without_power(GetParam()), power_up_at_the_call, [](Unlucky& one) {
        if (one.panel.output().state() == panel::State::Offline) {
            return false;
        }
        one.panel.chips().finish();
        EXPECT_TRUE(one.works()) << one.call;
        EXPECT_EQ(one.key_events, 0) << one.call;
        EXPECT_THAT(one.module->record.violations, IsEmpty()) << one.call;
        return true;
    });
}

// The chips may see a broken frame in these three, so their record of broken rules does not count.
TEST_P(AtAnyCall, AFailureOfAStartIsMended) {
    unsigned unharmed = 0;
    const auto fail_at_the_call = [&](Unlucky& one) {
        one.board.failing_call = one.call;
        one.panel.start();
        unharmed += one.works() ? 1 : 0;
    };
    sweep(GetParam(), calls_of_a_start(GetParam()), fail_at_the_call, &Unlucky::works);
    // Only the probes for SDA held low may fail without consequence.
    EXPECT_LE(unharmed, GetParam().toml.find(i2c) != std::string::npos ? 3 : 0);
}

TEST_P(AtAnyCall, AFailureOfAWriteIsMended) {
    SimulatedPanel top(GetParam());
    for (std::uint64_t call = 1; top.board.calls >= top.board.failing_call.value_or(0); call += stride) {
        top.board.failing_call = top.board.calls + call;
        ASSERT_EQ(top.show(call % 2 == 0 ? "12" : "34"), "") << call;
        ASSERT_EQ(top.lit(2), call % 2 == 0 ? "06 5b" : "4f 66") << call;
    }
    EXPECT_GT(top.panel.counters().at("faults"), 0);
    EXPECT_THAT(top.events, IsEmpty());
    top.chips().module().record.violations.clear();
}

TEST_P(AtAnyCall, AFailureOfAKeyReadLosesNoKey) {
    SimulatedPanel top(no_refresh + GetParam().toml + "[keys]\npoll_ms = 1\n");
    const Strings keys{GetParam().key, GetParam().key.substr(0, GetParam().key.size() - 1) + "1"};
    top.chips().press(keys[0]);
    top.take_events(1);
    for (std::uint64_t call = 1; top.board.calls >= top.board.failing_call.value_or(0) && call < 200;
         ++call) {
        top.board.failing_call = top.board.calls + call;
        top.chips().press(keys[call % 2]);
        ASSERT_THAT(top.take_events(2),
                    ElementsAre(keys[1 - call % 2] + " release", keys[call % 2] + " press"))
            << call;
        top.settle();
    }
    EXPECT_GT(top.panel.counters().at("faults"), 0);
    top.chips().module().record.violations.clear();
}

}  // namespace
}  // namespace ch45x::test
