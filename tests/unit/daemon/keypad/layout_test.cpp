#include "keypad/layout.hpp"

#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

TEST(Layout, FindsKeysByEitherName) {
    const keypad::Layout layout = parse(ch455 + "[keys.map]\nenter = [1, 4]\n").keys;
    EXPECT_EQ(layout.find("d1s4").name, "enter");
    EXPECT_EQ(layout.key_at({2, 7}).name, "d2s7");
    EXPECT_THAT(error_of([&] { static_cast<void>(layout.find("entre")); }),
                HasSubstr("did you mean \"enter\""));
    EXPECT_THAT(error_of([&] { static_cast<void>(layout.find("d4s0")); }), HasSubstr("d0s0 to d3s7"));
}

}  // namespace
}  // namespace ch45x::test
