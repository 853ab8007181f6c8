#include "panel/examination.hpp"

#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

/// The findings with one verdict, a line for each.
std::string examined(SimulatedPanel& top, Verdict verdict) {
    std::optional<Strings> texts;
    panel::examine(top.panel, [&](const std::vector<panel::Finding>& findings) {
        texts.emplace();
        for (const panel::Finding& found : findings) {
            if (found.verdict == verdict) {
                texts->push_back(found.text);
            }
        }
    });
    top.until([&] { return texts.has_value(); });
    return join(texts.value_or(Strings{"no reply"}), "\n");
}

/// What doctor must say after a fault: a pattern for its first problem, or else for what it could not verify.
struct Diagnosis {
    std::string problem{};
    std::string unverified{};
};

/// The right diagnosis of each fault, for one wiring.
std::map<std::string, Diagnosis> diagnoses_for(const Wiring& wiring) {
    const chip::Settings chip = parse(wiring.toml).chips.front();
    const std::string& model = chip.model->name;
    const bool four = chip.wiring.kind == wire::Kind::FourLines;
    const bool kernel = chip.wiring.kind == wire::Kind::KernelI2c;
    const bool line = chip.wiring.interrupt && !chip.listens_on_sda();
    const std::string silent = fmt::format("supply.*{}{}", model == "ch452" ? "H3L2.*" : "",
                                           four ? "DIN.*swapped" : "swapped.*pull-up");
    const Diagnosis harmless;
    const Diagnosis gone = wiring.gives_a_sign_of_life() ? Diagnosis{silent} : Diagnosis{"", silent};
    const auto only_if = [&](bool applies, const std::string& problem) {
        return applies ? Diagnosis{problem} : harmless;
    };

    std::map<std::string, Diagnosis> right{
        {"power off", gone},
        {"device gone", {"does not exist"}},
        {"device busy", {"is in use by"}},
        {"sda stuck", only_if(!four, "SDA.* is held low")},
        {"interrupt stuck", only_if(line, four ? "DOUT stays low" : "interrupt line GPIO17 never clears")},
        {"interrupt chatter",
         only_if(line, four ? "DOUT|GPIO19 chatters" : "interrupt line GPIO17 chatters")},
        {"interrupt deaf", only_if(line, "cannot give interrupts")},
        {"interrupt cut", only_if(line, four ? "DOUT is loose" : "interrupt line GPIO17 never fires")},
        {"fail 2", {"1 fault.*failed"}},
        {"adapter pi",
         only_if(kernel && !wiring.acknowledges && model != "ch452", "never acknowledges.*i2c-gpio")},
        {"stall 2", harmless},
        {"cost 1", harmless},
        {"input high", harmless},
        {"poke 0 ff", harmless},
        {"release 04", harmless},
        // A CH452 stops acknowledging. The others are mended by the examination before they can show
        // anything.
        {"reset", only_if(model == "ch452" && !four, "1 fault.*supply that dips")}};
    // Unless that takes several slices, and DOUT is seen low between them.
    if (four && line) {
        right["reset"] = {"^$|1 fault.*supply that dips"};
    }
    if (wiring.acknowledges && !four && model != "ch452") {
        right["ack off"] = {wiring.key.empty() ? "no acknowledge" : "1 fault.*no acknowledge"};
    }
    if (!wiring.key.empty()) {
        right["press"] = {"the key \"" + wiring.key + "\" has been down"};
        right["blip " + wiring.key] = harmless;
    }
    return right;
}

class DoctorOn : public testing::TestWithParam<Wiring> {};

INSTANTIATE_TEST_SUITE_P(EveryWiring, DoctorOn, testing::ValuesIn(all_wirings()),
                         testing::PrintToStringParamName());

TEST_P(DoctorOn, EachFaultGetsItsOwnCause) {
    for (const auto& entry : diagnoses_for(GetParam())) {
        const std::string& fault = entry.first;
        const Diagnosis& right = entry.second;
        SCOPED_TRACE(fault);
        SimulatedPanel top(GetParam());
        EXPECT_EQ(examined(top, Verdict::Problem), "");
        fault == "press" ? top.chips().press(GetParam().key) : top.chips().cause(fault);
        if (fault == "interrupt cut" && right.problem.ends_with("never fires")) {
            EXPECT_THAT(examined(top, Verdict::Unverified), HasSubstr("GPIO17 is connected; press a key"));
            top.chips().press(GetParam().key);
        }
        // Some take a few polls to be told from a key.
        std::string first;
        const auto is_right =
            right.problem.empty() ? testing::MatchesRegex("") : testing::ContainsRegex(right.problem);
        const Instant end = top.loop.now() + 5s;
        do {
            const std::string problems = examined(top, Verdict::Problem);
            first = problems.substr(0, problems.find('\n'));
            top.run_for(1ms);
        } while (!testing::Value(first, is_right) && !right.problem.empty() && top.loop.now() < end);
        EXPECT_THAT(first, is_right);
        if (!right.unverified.empty()) {
            EXPECT_THAT(examined(top, Verdict::Unverified), testing::ContainsRegex(right.unverified));
        }
        // A fault may tear a frame.
        top.chips().module().record.violations.clear();
    }
}

TEST(Examination, VerifiesOnlyWhatItHasSeen) {
    SimulatedPanel top(no_refresh + ch455);
    EXPECT_EQ(examined(top, Verdict::Verified), "the ch455 (i2c /dev/i2c-1, interrupt GPIO17) answers");
    top.chips().cause("blip d1s4");
    top.take_events(2);
    EXPECT_THAT(examined(top, Verdict::Verified), HasSubstr("GPIO17 has brought a key"));
    EXPECT_EQ(examined(top, Verdict::Unverified), "");

    top.panel.set_asleep(true);
    top.settle();
    EXPECT_THAT(examined(top, Verdict::Unverified), HasSubstr("would wake it"));
    EXPECT_EQ(top.count("asleep"), 1);

    SimulatedPanel blind(chip_table("ch451", three_lines));
    EXPECT_EQ(examined(blind, Verdict::Verified), "");
}

TEST(Examination, FindsACutLineByATapThatIsLongOver) {
    SimulatedPanel top(no_refresh + ch455);
    top.chips().cause("interrupt cut");
    top.chips().cause("blip d1s4");
    EXPECT_THAT(examined(top, Verdict::Problem), HasSubstr("never fires"));
}

TEST(Examination, TellsNothingOfAGrabbedKeyUntilItIsStuckAndThenNotItsName) {
    SimulatedPanel top(no_refresh + ch455);
    top.panel.keypad().grab(":1");
    top.chips().press("d1s4");
    top.take_events(1);
    EXPECT_EQ(examined(top, Verdict::Problem), "");
    EXPECT_THAT(top.panel.keypad().keys_down(top.loop.now() + 10s), ElementsAre(testing::Key("")));
}

TEST(Examination, OfAPanelThatIsLentGivesTheReason) {
    SimulatedPanel top(ch455);
    top.panel.lend();
    EXPECT_THAT(examined(top, Verdict::Problem), HasSubstr("setup"));
}

}  // namespace
}  // namespace ch45x::test
