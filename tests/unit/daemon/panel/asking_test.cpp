#include "tests/support/dialogs.hpp"
#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

const std::string three_buttons = "[keys.map]\nup = [0, 0]\ndown = [1, 0]\nok = [2, 0]\n";

void open_ask(SimulatedPanel& rig, AskKind kind, const std::string& start, const RawOptions& options = {}) {
    rig.panel.keypad().open_dialog(ask_request(kind, start, options), {":1", root_user}, rig.loop.now());
    rig.wait_until_sent();
}

class Asking : public testing::TestWithParam<Wiring> {};

INSTANTIATE_TEST_SUITE_P(Wirings, Asking, testing::ValuesIn(wirings), testing::PrintToStringParamName());

TEST_P(Asking, ANewValueIsLitAtOnceAndThenOnlyItsCurrentPartBlinks) {
    SimulatedPanel rig(GetParam().toml + "[display]\ndigits = [0, 1, 2, 3]\npoints = []\n");
    open_ask(rig, AskKind::Time, "07:00", {{"up", GetParam().key}, {"accept_after_ms", 5000}});
    ASSERT_TRUE(rig.until([&] { return rig.lit(4) == "00 00 3f 3f"; }));
    rig.chips().press(GetParam().key);
    rig.run_for(100ms);
    EXPECT_EQ(rig.lit(4), "3f 7f 3f 3f");
    rig.chips().release();
    EXPECT_TRUE(rig.until([&] { return rig.lit(4) == "3f 7f 00 00"; }));
}

TEST(AskInAField, LeavesTheRestOfThePanelAndFollowsAReload) {
    const auto file = [](const std::string& positions) {
        return ch455 + "[display.fields]\nvalue = " + positions + "\n" + three_buttons;
    };
    SimulatedPanel rig(file("[2, 3]"));
    rig.show("8888");
    open_ask(rig, AskKind::Number, "1", {{"field", "value"}});
    EXPECT_EQ(rig.lit(), "7f 7f 00 06");
    EXPECT_TRUE(rig.until([&] { return rig.lit() == "7f 7f 00 00"; }));
    rig.panel.configure(parse(file("[0, 1]")));
    EXPECT_TRUE(rig.until([&] { return rig.lit() == "00 06 7f 7f"; }));
    rig.panel.configure(parse(ch455 + three_buttons));
    EXPECT_TRUE(rig.until([&] { return rig.lit() == "7f 7f 7f 7f"; }));
    EXPECT_FALSE(rig.panel.keypad().dialog());
}

}  // namespace
}  // namespace ch45x::test
