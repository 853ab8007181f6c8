#include "panel/examination.hpp"

#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

/// Examines the panel, and returns the findings that have `verdict`, one per line.
std::string examine_for(SimulatedPanel& rig, Verdict verdict) {
    std::optional<Strings> texts;
    panel::examine(rig.panel, [&](const std::vector<panel::Finding>& findings) {
        texts.emplace();
        for (const panel::Finding& found : findings) {
            if (found.verdict == verdict) {
                texts->push_back(found.text);
            }
        }
    });
    rig.until([&] { return texts.has_value(); });
    return join(texts.value_or(Strings{"no reply"}), "\n");
}

/// The patterns that `doctor` must match after a fault: its first problem, and what it could not verify.
struct Diagnosis {
    std::string problem{};
    std::string unverified{};
};

/// Returns the expected diagnosis of each fault on one wiring.
std::map<std::string, Diagnosis> diagnoses_for(const Wiring& wiring) {
    const chip::Settings chip = parse(wiring.toml).chips.front();
    const std::string& model = chip.model->name;
    const bool four_wires = chip.wiring.kind == wire::Kind::FourLines;
    const bool kernel_i2c = chip.wiring.kind == wire::Kind::KernelI2c;
    const bool has_interrupt_line = chip.wiring.interrupt && !chip.uses_sda_interrupt();
    const std::string no_answer = fmt::format("supply.*{}{}", model == "ch452" ? "H3L2.*" : "",
                                              four_wires ? "DIN.*swapped" : "swapped.*pull-up");
    const Diagnosis harmless;
    const Diagnosis gone = wiring.is_detectable() ? Diagnosis{no_answer} : Diagnosis{"", no_answer};
    const auto only_if = [&](bool applies, const std::string& problem) {
        return applies ? Diagnosis{problem} : harmless;
    };

    std::map<std::string, Diagnosis> expected{
        {"power off", gone},
        {"device gone", {"does not exist"}},
        {"device busy", {"is in use by"}},
        {"sda stuck", only_if(!four_wires, "SDA.* is held low")},
        {"interrupt stuck",
         only_if(has_interrupt_line, four_wires ? "DOUT stays low" : "interrupt line GPIO17 never clears")},
        {"interrupt chatter",
         only_if(has_interrupt_line, four_wires ? "DOUT|GPIO19 is noisy" : "interrupt line GPIO17 is noisy")},
        {"interrupt deaf", only_if(has_interrupt_line, "cannot generate interrupts")},
        {"interrupt cut",
         only_if(has_interrupt_line, four_wires ? "DOUT is loose" : "interrupt line GPIO17 never fires")},
        {"fail 2", {"1 fault.*failed"}},
        {"adapter pi", only_if(kernel_i2c && !wiring.acknowledges, "never acknowledges.*i2c-gpio")},
        {"stall 2", harmless},
        {"cost 1", harmless},
        {"input high", harmless},
        {"poke 0 ff", harmless},
        {"release 04", harmless},
        // A CH452 stops acknowledging after a reset. The examination repairs the other chips before they show
        // any symptom.
        {"reset", only_if(model == "ch452" && !four_wires && wiring.acknowledges,
                          "1 fault.*drops in the supply voltage")}};
    // On four wires, the reset is noticed if the repair takes several slices and DOUT is low between them.
    if (four_wires && has_interrupt_line) {
        expected["reset"] = {"^$|1 fault.*drops in the supply voltage"};
    }
    if (wiring.acknowledges && !four_wires) {
        expected["ack off"] = {wiring.key.empty() ? "no acknowledge" : "1 fault.*no acknowledge"};
    }
    if (!wiring.key.empty()) {
        expected["press"] = {"the key \"" + wiring.key + "\" has been down"};
        expected["blip " + wiring.key] = harmless;
    }
    return expected;
}

class ExaminedWiring : public testing::TestWithParam<Wiring> {};

INSTANTIATE_TEST_SUITE_P(EveryWiring, ExaminedWiring, testing::ValuesIn(all_wirings()),
                         testing::PrintToStringParamName());

TEST_P(ExaminedWiring, EachFaultIsDiagnosedCorrectly) {
    for (const auto& entry : diagnoses_for(GetParam())) {
        const std::string& fault = entry.first;
        const Diagnosis& expected = entry.second;
        SCOPED_TRACE(fault);
        SimulatedPanel rig(GetParam());
        EXPECT_EQ(examine_for(rig, Verdict::Problem), "");
        fault == "press" ? rig.chips().press(GetParam().key) : rig.chips().inject_fault(fault);
        if (fault == "interrupt cut" && expected.problem.ends_with("never fires")) {
            EXPECT_THAT(examine_for(rig, Verdict::Unverified), HasSubstr("GPIO17 is connected; press a key"));
            rig.chips().press(GetParam().key);
        }
        // It takes a few polls to tell some faults from a key press.
        std::string first;
        const auto matches_expected =
            expected.problem.empty() ? testing::MatchesRegex("") : testing::ContainsRegex(expected.problem);
        const Instant end = rig.loop.now() + 5s;
        do {
            const std::string problems = examine_for(rig, Verdict::Problem);
            first = problems.substr(0, problems.find('\n'));
            rig.run_for(1ms);
        } while (!testing::Value(first, matches_expected) && !expected.problem.empty() &&
                 rig.loop.now() < end);
        EXPECT_THAT(first, matches_expected);
        if (!expected.unverified.empty()) {
            EXPECT_THAT(examine_for(rig, Verdict::Unverified), testing::ContainsRegex(expected.unverified));
        }
        // A fault may interrupt a frame, which the chip records as a violation.
        rig.chips().module().record.violations.clear();
    }
}

TEST(Examination, VerifiesOnlyWhatItHasSeen) {
    SimulatedPanel rig(no_refresh + ch455);
    EXPECT_EQ(examine_for(rig, Verdict::Verified), "the ch455 (i2c /dev/i2c-1, interrupt GPIO17) answers");
    rig.chips().inject_fault("blip d1s4");
    rig.take_events(2);
    EXPECT_THAT(examine_for(rig, Verdict::Verified), HasSubstr("GPIO17 has signalled a key"));
    EXPECT_EQ(examine_for(rig, Verdict::Unverified), "");

    rig.panel.set_asleep(true);
    rig.wait_until_sent();
    EXPECT_THAT(examine_for(rig, Verdict::Unverified), HasSubstr("would wake it"));
    EXPECT_EQ(rig.count("asleep"), 1);

    SimulatedPanel write_only(chip_table("ch451", three_lines));
    EXPECT_EQ(examine_for(write_only, Verdict::Verified), "");
}

TEST(Examination, FindsACutInterruptLineFromAnEarlierTap) {
    SimulatedPanel rig(no_refresh + ch455);
    rig.chips().inject_fault("interrupt cut");
    rig.chips().inject_fault("blip d1s4");
    EXPECT_THAT(examine_for(rig, Verdict::Problem), HasSubstr("never fires"));
}

TEST(Examination, ReportsAGrabbedKeyOnlyWhenStuckAndWithoutItsName) {
    SimulatedPanel rig(no_refresh + ch455);
    rig.panel.keypad().grab(":1");
    rig.chips().press("d1s4");
    rig.take_events(1);
    EXPECT_EQ(examine_for(rig, Verdict::Problem), "");
    EXPECT_THAT(rig.panel.keypad().keys_down(rig.loop.now() + 10s), ElementsAre(testing::Key("")));
}

TEST(Examination, ReportsThatATrialIsUsingTheChips) {
    SimulatedPanel rig(ch455);
    rig.panel.lend_to_trial();
    EXPECT_THAT(examine_for(rig, Verdict::Problem), HasSubstr("setup"));
}

}  // namespace
}  // namespace ch45x::test
