#include "display/layers/write.hpp"

#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

TEST(LayerFlags, DetermineTheDefaultLayerName) {
    const auto name_for = [](const RawOptions& options, const Caller& caller) {
        const display::Write write =
            display::parse_write(ContentKind::Text, "1", {ContentKind::Text, options}, caller);
        return printed_name(std::get<display::LayerOptions>(write.target).identity);
    };
    EXPECT_EQ(name_for({}, {}), "base");
    EXPECT_EQ(name_for({{"priority", 3}}, {":1", 0, 42}), "priority-3");
    EXPECT_EQ(name_for({{"priority", -3}}, {":1", 1000, 42}), "priority--3-user-1000");
    EXPECT_EQ(name_for({{"priority", 3}, {"for_ms", 1}}, {":1", 0, 42}), "");
    EXPECT_EQ(name_for({{"tied", true}, {"for_ms", 1}}, {":1", 0, 42}), "pipe-42");
}

}  // namespace
}  // namespace ch45x::test
