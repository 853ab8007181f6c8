#include "tests/support/simulated_panel.hpp"

namespace ch45x::test {
namespace {

TEST(DisplaySection, FieldsMustBeContiguousAndMustNotOverlap) {
    const std::vector<std::pair<std::string, std::string>> cases{{"a = [0, 2]", "consecutive"},
                                                                 {"a = [1, 0]", "from left to right"},
                                                                 {"a = []", "no positions"},
                                                                 {"a = [7, 8]", "0 to 7"},
                                                                 {"a = [0, 1], b = [1]", "share position 1"}};
    for (const auto& bad : cases) {
        EXPECT_THAT(error_of([&] { parse(ch452 + "[display]\nfields = { " + bad.first + " }"); }),
                    AllOf(HasSubstr("front.toml:6"), HasSubstr(bad.second)));
    }
}

}  // namespace
}  // namespace ch45x::test
