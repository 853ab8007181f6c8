#include "common/text/utf8.hpp"

#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

TEST(Printable, EscapesControlCharacters) {
    EXPECT_EQ(printable("a\x1b[2J\n\u009b°"), "a\\u001b[2J\\u000a\\u009b°");
}

}  // namespace
}  // namespace ch45x::test
